package io.curvepulse.cli.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;

/**
 * A webhook's address and headers. Both are secrets, so no message here quotes them, carries a cause that might, or
 * shows a response's body. Redirects are not followed, since they would take the headers elsewhere.
 */
final class Endpoint {
    static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final HttpRequest.Builder template;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    /** The status of a response, and how long it asks to be left alone: zero if it does not say. */
    record Answer(int status, Duration retryAfter) {}

    Endpoint(String url, Map<String, String> headers) {
        try {
            URI uri = new URI(url);
            if (uri.getPort() > 65_535) {
                throw new IllegalArgumentException();
            }
            template = HttpRequest.newBuilder(uri).timeout(TIMEOUT);
            if (uri.getUserInfo() != null) {
                template.header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(uri.getUserInfo().getBytes(UTF_8)));
            }
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new UnusableInputException("--webhook is not a usable URL; write it as https://host/path, with a"
                    + " host name of letters, digits, dots and hyphens");
        }
        try {
            template.header("Content-Type", "application/json").header("User-Agent", "CurvePulse");
            headers.forEach(template::setHeader);
        } catch (IllegalArgumentException e) {
            throw new UnusableInputException("a --webhook-header is not a valid HTTP header, or is one that the client"
                    + " sets itself, such as Host; correct or remove it");
        }
    }

    Answer post(Payload.Post post) throws IOException, InterruptedException {
        HttpRequest.Builder request = template.copy().POST(HttpRequest.BodyPublishers.ofByteArray(post.body()));
        post.headers().forEach(request::setHeader);
        // The timeout ends with the headers, so the body is not waited for.
        HttpResponse<InputStream> response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        response.body().close();
        long seconds = response.headers()
                .firstValue("Retry-After")
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(0L);
        return new Answer(response.statusCode(), Duration.ofSeconds(seconds));
    }
}
