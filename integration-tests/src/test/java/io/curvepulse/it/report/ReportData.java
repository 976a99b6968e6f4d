package io.curvepulse.it.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The data inside a report.html, with the details by series. */
record ReportData(JsonNode overview, Map<String, JsonNode> details) {
    private static final Pattern DATA = Pattern.compile("-data\">([^<]*)</script>");

    static ReportData in(Path folder) throws IOException {
        ObjectMapper json = new ObjectMapper();
        Matcher data = DATA.matcher(Files.readString(folder.resolve("report.html")));
        JsonNode overview = json.readTree(data.find() ? data.group(1) : "");
        Map<String, JsonNode> details = new LinkedHashMap<>();
        while (data.find()) {
            byte[] packed = Base64.getDecoder().decode(data.group(1));
            String name = overview.get("series").get(details.size()).get("name").asText();
            details.put(name, json.readTree(new GZIPInputStream(new ByteArrayInputStream(packed))));
        }
        return new ReportData(overview, details);
    }
}
