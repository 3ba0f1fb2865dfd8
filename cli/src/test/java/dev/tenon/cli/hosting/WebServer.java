package dev.tenon.cli.hosting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.tenon.cli.testing.Desk;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** Git's own http-backend on loopback, behind a front that asks for a login and can be made to fail. */
final class WebServer implements AutoCloseable {
    /** {@code password} is empty if there was no login; {@code start} is the beginning of the body. */
    record Request(String target, String password, int size, String start) {
        boolean isPush() {
            return target.endsWith("/git-receive-pack");
        }

        boolean pushesTo(String branch) {
            return isPush() && start.contains("refs/heads/" + branch);
        }
    }

    enum Treatment {
        SERVE,
        /** Git gets half of the request, and the client no answer. */
        CUT,
        LOSE_REPLY,
        HALF_REPLY,
        TOO_LARGE,
        FORBID,
        /** As some hosts answer a reader who tries to write. */
        ASK_AGAIN,
        THROTTLE,
        DOWN,
        WEB_PAGE
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Set<InetSocketAddress> connections = ConcurrentHashMap.newKeySet();
    volatile String password = "";
    volatile String redirect = "";
    volatile String retryAfter = "";
    volatile boolean oldProtocol;
    volatile Function<Request, Treatment> treatment = request -> Treatment.SERVE;

    private final Path root;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    WebServer(Path root) {
        this(root, Desk.io(HttpServer::create));
    }

    private WebServer(Path root, HttpServer server) {
        Needs.program("git");
        this.root = root;
        this.server = server;
        Desk.io(() -> {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            return server;
        });
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    static WebServer secure(Path root, SSLContext context, boolean needsCertificate) {
        HttpsServer server = Desk.io(HttpsServer::create);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = context.getDefaultSSLParameters();
                parameters.setNeedClientAuth(needsCertificate);
                connection.setSSLParameters(parameters);
            }
        });
        return new WebServer(root, server);
    }

    String host() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    String url(String database) {
        return (server instanceof HttpsServer ? "https://" : "http://") + host() + "/" + database + ".git";
    }

    List<Request> pushes() {
        return requests.stream().filter(Request::isPush).toList();
    }

    private void handle(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        String login = exchange.getRequestHeaders().getFirst("Authorization");
        String given = login == null
                ? ""
                : new String(Base64.getDecoder().decode(login.substring("Basic ".length())), UTF_8).split(":", 2)[1];
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
        String target = exchange.getRequestURI().getPath() + (query.isEmpty() ? "" : "?" + query);
        Request request =
                new Request(target, given, body.length, new String(body, 0, Math.min(body.length, 500), ISO_8859_1));
        requests.add(request);
        connections.add(exchange.getRemoteAddress());
        if (!redirect.isEmpty()) {
            exchange.getResponseHeaders().add("Location", redirect + target);
            say(exchange, 301, "text/plain", "moved");
        } else if (!password.isEmpty() && !password.equals(given)) {
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"designs\"");
            say(exchange, 401, "text/plain", "wrong password " + given);
        } else {
            Treatment chosen = treatment.apply(request);
            if (!retryAfter.isEmpty() && chosen != Treatment.SERVE) {
                exchange.getResponseHeaders().add("Retry-After", retryAfter);
            }
            switch (chosen) {
                case TOO_LARGE -> say(exchange, 413, "text/html", "<p>too much");
                case FORBID -> say(exchange, 403, "text/plain", "you may only read");
                case ASK_AGAIN -> say(exchange, 401, "text/plain", "you may only read");
                case THROTTLE -> say(exchange, 429, "text/plain", "slow down");
                case DOWN -> say(exchange, 503, "text/html", "<p>later");
                case WEB_PAGE -> say(exchange, 200, "text/html", "<p>welcome");
                default -> reply(exchange, backend(exchange, query, body, chosen), chosen);
            }
        }
    }

    private static void say(HttpExchange exchange, int status, String type, String text) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", type);
        exchange.sendResponseHeaders(status, text.getBytes(UTF_8).length);
        exchange.getResponseBody().write(text.getBytes(UTF_8));
        exchange.close();
    }

    private byte[] backend(HttpExchange exchange, String query, byte[] body, Treatment chosen) throws IOException {
        Path input = Files.createTempFile(root, "request", "");
        try (OutputStream out = Files.newOutputStream(input)) {
            out.write(body, 0, chosen == Treatment.CUT ? body.length / 2 : body.length);
        }
        ProcessBuilder git = new ProcessBuilder("git", "http-backend")
                .redirectInput(input.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        Map<String, String> variables = git.environment();
        variables.put("GIT_PROJECT_ROOT", root.toString());
        variables.put("GIT_HTTP_EXPORT_ALL", "1");
        variables.put("REMOTE_USER", "designer");
        variables.put("REQUEST_METHOD", exchange.getRequestMethod());
        variables.put("PATH_INFO", exchange.getRequestURI().getPath());
        variables.put("QUERY_STRING", query);
        variables.put("CONTENT_TYPE", header(exchange, "Content-Type"));
        variables.put("GIT_PROTOCOL", oldProtocol ? "" : header(exchange, "Git-Protocol"));
        byte[] output = git.start().getInputStream().readAllBytes();
        Files.delete(input);
        return output;
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    /** An exception makes the server drop the connection. */
    private static void reply(HttpExchange exchange, byte[] output, Treatment chosen) throws IOException {
        if (chosen == Treatment.CUT || chosen == Treatment.LOSE_REPLY) {
            throw new IOException("the line is cut");
        }
        String head = new String(output, 0, Math.min(output.length, 1000), ISO_8859_1).split("\r\n\r\n", 2)[0];
        int status = 200;
        for (String line : head.lines().toList()) {
            String[] header = line.split(": ", 2);
            if (header[0].equals("Status")) {
                status = Integer.parseInt(header[1].substring(0, 3));
            } else {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
        }
        int start = head.length() + 4;
        exchange.sendResponseHeaders(status, 0);
        if (chosen == Treatment.HALF_REPLY) {
            exchange.getResponseBody().write(output, start, (output.length - start) / 2);
            exchange.getResponseBody().flush();
            throw new IOException("the line is cut");
        }
        exchange.getResponseBody().write(output, start, output.length - start);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
