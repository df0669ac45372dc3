package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** A headless Chromium from the PATH, driven by its DevTools protocol on loopback. */
final class Browser implements AutoCloseable {
    private final List<String> messages = new CopyOnWriteArrayList<>();
    private final Command chromium;
    private WebSocket socket;
    private int calls;

    /** Starts one with a new, empty profile. */
    Browser(Path profile) throws Exception {
        chromium = Command.start(
                "chromium",
                List.of("--headless", "--disable-gpu", "--disable-quic", "--no-first-run"),
                List.of("--disable-background-networking", "--disable-component-update", "--disable-sync"),
                System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
                "--user-data-dir=" + Files.createDirectory(profile),
                List.of("--remote-debugging-address=127.0.0.1", "--remote-debugging-port=0", "about:blank"));
        try {
            connect();
        } catch (Exception | AssertionError e) {
            chromium.close();
            throw e;
        }
    }

    private void connect() throws Exception {
        String address = await(chromium::output, "DevTools listening on ws://(127\\.0\\.0\\.1:\\d+)/");
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest list = HttpRequest.newBuilder(URI.create("http://" + address + "/json/list"))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        String page = await(
                () -> client.send(list, HttpResponse.BodyHandlers.ofString()).body(),
                "\"url\": \"about:blank\",\\s*\"webSocketDebuggerUrl\": \"([^\"]+)\"");
        socket = client.newWebSocketBuilder()
                .buildAsync(URI.create(page), new WebSocket.Listener() {
                    private final StringBuilder message = new StringBuilder();

                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        message.append(part);
                        if (last) {
                            messages.add(message.toString());
                            message.setLength(0);
                        }
                        return WebSocket.Listener.super.onText(from, part, last);
                    }
                })
                .get();
        for (String domain : List.of("Page", "Log", "Runtime", "Network")) {
            call(domain + ".enable", "");
        }
    }

    /** Waits for some text to hold a pattern, and returns its group. */
    private String await(Callable<String> text, String expression) throws Exception {
        Pattern pattern = Pattern.compile(expression);
        chromium.await(() -> pattern.matcher(text.call()).find());
        return pattern.matcher(text.call()).results().findFirst().orElseThrow().group(1);
    }

    private void send(String method, String parameters) {
        socket.sendText("{\"id\":%s,\"method\":\"%s\",\"params\":{%s}}".formatted(++calls, method, parameters), true)
                .join();
    }

    private String call(String method, String parameters) throws Exception {
        send(method, parameters);
        String reply = await(() -> String.join("\n", messages), "(?m)^\\{\"id\":" + calls + ",(.*)");
        assertThat(reply).as(method).startsWith("\"result\"");
        return reply;
    }

    /** Loads a file in a window of some width, and forgets the last one. */
    void open(Path file, int width) throws Exception {
        call(
                "Emulation.setDeviceMetricsOverride",
                "\"width\":" + width + ",\"height\":800,\"deviceScaleFactor\":1,\"mobile\":false");
        messages.clear();
        call("Page.navigate", "\"url\":\"" + file.toUri() + "\"");
        chromium.await(() -> !events("Page.loadEventFired").isEmpty()
                && evaluate("location.protocol + document.readyState").equals("file:complete"));
    }

    /** The value of a JavaScript expression without double quotes, as text. It travels in Base64, which needs no escapes. */
    String evaluate(String expression) throws Exception {
        String reply =
                call("Runtime.evaluate", "\"expression\":\"btoa(unescape(encodeURIComponent(" + expression + ")))\"");
        assertThat(reply).doesNotContain("exceptionDetails");
        return new String(
                Base64.getDecoder().decode(await(() -> reply, "\"value\":\"([^\"]*)\"")), StandardCharsets.UTF_8);
    }

    /** All that the page logged or threw, and every breach of its security policy. */
    List<String> console() {
        return events("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown");
    }

    /** The URLs that it asked for, other than those that hold their own data. */
    List<String> requests() {
        return events("Network.requestWillBeSent").stream()
                .map(event -> event.replaceFirst(".*?\"request\":\\{\"url\":\"([^\"]*)\".*", "$1"))
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    private List<String> events(String... methods) {
        return messages.stream()
                .filter(message -> List.of(methods).stream()
                        .anyMatch(method -> message.startsWith("{\"method\":\"" + method + "\"")))
                .toList();
    }

    /** Asks it to quit first, so that its other processes end too. */
    @Override
    public void close() throws InterruptedException {
        try (chromium) {
            send("Browser.close", "");
            chromium.endsWithin(Duration.ofSeconds(20));
        }
    }
}
