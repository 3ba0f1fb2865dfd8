package dev.tenon.cli.commands.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, driven through the few WebDriver requests that these tests need. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern PORT = Pattern.compile("successfully on port (\\d+)\\.");
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address = "";

    Browser(Path scratch) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + scratch.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> options = Map.of("binary", Needs.program("chromium").toString(), "args", flags);
        Path log = scratch.resolve("driver.log");
        ProcessBuilder command =
                new ProcessBuilder(Needs.program("chromedriver").toString(), "--port=0");
        driver = Desk.io(command.redirectErrorStream(true).redirectOutput(log.toFile())::start);
        try {
            address = "http://127.0.0.1:" + Desk.io(() -> port(log)) + "/session";
            Map<String, Object> wanted =
                    Map.of("goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "ALL"));
            address += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .get("sessionId")
                            .asText();
        } catch (AssertionError failure) {
            driver.destroy();
            throw failure;
        }
    }

    private String port(Path log) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (driver.isAlive() && Instant.now().isBefore(deadline)) {
            Matcher found = PORT.matcher(Files.readString(log));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(50);
        }
        throw new AssertionError("chromedriver did not start: " + Files.readString(log));
    }

    void open(Path page) {
        post("/url", Map.of("url", page.toUri().toString()));
    }

    /** A Chrome DevTools command. */
    void emulate(String command, Map<String, Object> parameters) {
        post("/goog/cdp/execute", Map.of("cmd", "Emulation." + command, "params", parameters));
    }

    void click(String selector) {
        script("document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector);
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** The text of each element that is not hidden. */
    List<String> texts(String selector) {
        return Desk.field(
                script(
                        "return [...document.querySelectorAll(arguments[0])].filter(e => !e.closest('[hidden]'))"
                                + ".map(e => e.textContent.trim())",
                        selector),
                "");
    }

    /** The text of the cells of each such row, joined by bars. */
    List<String> rows(String selector) {
        return Desk.field(
                script(
                        "return [...document.querySelectorAll(arguments[0])].filter(e => !e.closest('[hidden]'))"
                                + ".map(row => [...row.cells].map(cell => cell.textContent.trim()).join('|'))",
                        selector),
                "");
    }

    JsonNode script(String body, Object... arguments) {
        return post("/execute/sync", Map.of("script", body, "args", arguments));
    }

    /** Script errors and breaches of the page's policy, since the last call. */
    List<String> complaints() {
        return Desk.field(post("/se/log", Map.of("type", "browser")), "message");
    }

    private String element(String selector) {
        return "/element/"
                + post("/element", Map.of("using", "css selector", "value", selector))
                        .elements()
                        .next()
                        .asText();
    }

    private JsonNode post(String path, Map<String, ?> body) {
        return send(HttpRequest.newBuilder(URI.create(address + path))
                .POST(HttpRequest.BodyPublishers.ofString(Desk.io(() -> JSON.writeValueAsString(body)))));
    }

    private JsonNode send(HttpRequest.Builder request) {
        HttpResponse<String> response =
                Desk.io(() -> http.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString()));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Run.parse(response.body()).get("value");
    }

    @Override
    public void close() {
        try {
            send(HttpRequest.newBuilder(URI.create(address)).DELETE());
        } finally {
            driver.destroy();
        }
    }
}
