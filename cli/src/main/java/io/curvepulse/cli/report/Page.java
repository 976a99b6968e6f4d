package io.curvepulse.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Puts the markup, style, scripts and data into one file that asks the network for nothing. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final List<String> SCRIPTS = List.of(
            "text.js",
            "dom.js",
            "charts.js",
            "cells.js",
            "heat-map.js",
            "evidence.js",
            "gaps.js",
            "series.js",
            "overview.js",
            "when.js",
            "main.js");

    // Jackson writes a number that is not finite as a string, which the page reads as a blank.
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build());

    private Page() {}

    static void write(Path file, Overview overview, Stream<Detail> details) throws IOException {
        String library = "/*\n" + resource(ECHARTS + "NOTICE") + resource(ECHARTS + "LICENSE")
                + resource(ECHARTS + "licenses/LICENSE-d3") + "*/\n" + resource(ECHARTS + "dist/echarts.min.js");
        StringBuilder own = new StringBuilder();
        for (String script : SCRIPTS) {
            own.append(resource(script));
        }
        String[] markup = resource("report.html")
                .replace("{{script-hashes}}", hash(library) + " " + hash(own.toString()))
                .replace("/*{{style}}*/", resource("report.css"))
                .split("<!--\\{\\{data and scripts}}-->", 2);

        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(markup[0]);
            // Without a "<", no text in the data can end its element. Bytes, since Jackson escapes surrogates in them.
            String data = new String(JSON.writeValueAsBytes(overview), UTF_8).replace("<", "\\u003c");
            out.write("<script type=\"application/json\" id=\"overview-data\">" + data + "</script>\n");
            for (Iterator<Detail> each = details.iterator(); each.hasNext(); ) {
                out.write("<script type=\"text/plain\" class=\"detail-data\">" + packed(each.next()) + "</script>\n");
            }
            out.write("<script>" + library + "</script>\n<script>" + own + "</script>");
            out.write(markup[1]);
        }
    }

    /** Gzip in Base64; the page unpacks a series when it is opened. */
    private static String packed(Detail detail) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zip = new QuickGzip(bytes)) {
            JSON.writeValue(zip, detail);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** The script's entry in the page's content security policy, which lets no other script run. */
    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The run waits for this, and digits hardly pack better with more effort. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            // A browser hashes a script after it has normalised the line breaks.
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }
}
