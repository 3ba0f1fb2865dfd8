package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.configure;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Request;
import dev.tenon.cli.hosting.WebServer.Treatment;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the server needs the tools of Unix")
class HttpLoginTest {
    private static final String SECRET = "open-sesame-4711";

    @TempDir
    Path root;

    private WebServer server;
    private Desk alice;
    private String add;

    @BeforeEach
    void start() {
        new Team(root);
        server = new WebServer(root);
        server.password = SECRET;
        alice = Hosting.newcomer(root, "alice");
        add = "remote add " + server.url("rover");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void giveToken(String token, String host) {
        alice.environment().putAll(Map.of("TENON_TOKEN", token, "TENON_TOKEN_HOST", host));
    }

    private Path giveHelper(String password) {
        Path log = root.resolve("helper.log");
        Path helper = Hosting.script(
                root.resolve("helper"),
                "cat >/dev/null; echo $1 >>" + log + "; echo username=alice; echo password=" + password);
        configure(alice, "credential.helper", helper.toString());
        return log;
    }

    @Test
    void aCredentialHelperIsAskedOncePerCommandAndNothingIsStored() throws Exception {
        assertThat(failure(alice, 3, add)).isEqualTo("unauthorized");
        Path log = giveHelper(SECRET);
        alice.does(add).part("wheel", "round");
        Files.delete(log);
        alice.does("checkin wheel rover");
        assertThat(Files.readAllLines(log)).containsExactly("get", "store");
        Path own = alice.root().resolve(".tenon/private.git");
        assertThat(git(own, "cat-file", "--batch-all-objects", "--batch")
                        .exits(0)
                        .out())
                .contains(server.host())
                .doesNotContain(SECRET);
        for (Path file : Hosting.filesIn(alice.root())) {
            assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(SECRET);
        }
    }

    @Test
    void aWrongPasswordIsSentOnceErasedAndNotPrinted() throws Exception {
        Path log = giveHelper("stale-password");
        assertThat(alice.attempt(add + " --debug").exits(3).err())
                .contains("no permission", "401", "wrong password ***")
                .doesNotContain("stale-password");
        assertThat(Files.readAllLines(log)).containsExactly("get", "erase");
        assertThat(server.requests).extracting(Request::password).containsExactly("", "stale-password");
    }

    @Test
    void aTokenGoesOnlyToTheHostThatItIsMeantFor() {
        for (String host : new String[] {"", "127.0.0.1", "127.0.0.1:1", "https://" + server.host()}) {
            giveToken(SECRET, host);
            assertThat(alice.attempt(add).exits(3).err())
                    .contains("TENON_TOKEN_HOST=http://" + server.host())
                    .doesNotContain(SECRET);
        }
        assertThat(server.requests).extracting(Request::password).containsOnly("");
        giveToken(SECRET + "\n", "127.0.0.1:1, " + server.host());
        alice.does(add).part("wheel", "round").does("checkin wheel rover");
    }

    @Test
    void aRedirectIsFollowedWithoutTheToken() {
        try (WebServer other = new WebServer(root)) {
            server.redirect = "http://" + other.host();
            giveToken(SECRET, server.host());
            alice.does(add).part("wheel", "round").does("checkin wheel rover");
            assertThat(other.pushes()).isNotEmpty();
            assertThat(other.requests).extracting(Request::password).containsOnly("");
        }
    }

    @Test
    void aLocationThatHoldsASecretIsRefusedUnsent() {
        for (String user : new String[] {"alice:" + SECRET, "alice%3A" + SECRET, "glpat-" + SECRET}) {
            String line = "remote add http://" + user + "@" + server.host() + "/rover.git";
            assertThat(failure(alice, 2, line)).isEqualTo("secret_in_location");
            assertThat(alice.attempt(line).err()).doesNotContain(SECRET);
        }
        assertThat(server.requests).isEmpty();
    }

    @Test
    void unreachableAndNotADatabaseAreToldApart() {
        server.password = "";
        git(root, "init", "-q", "-b", "main", "code").exits(0);
        git(root.resolve("code"), "commit", "-q", "--allow-empty", "-m", "start")
                .exits(0);
        git(root, "clone", "-q", "--bare", "code", "code.git").exits(0);
        assertThat(failure(alice, 3, "remote add " + server.url("code"))).isEqualTo("not_a_database");
        assertThat(failure(alice, 3, "remote add " + server.url("none"))).isEqualTo("not_a_database");
        server.treatment = request -> Treatment.WEB_PAGE;
        assertThat(failure(alice, 3, add)).isEqualTo("not_a_database");
        server.treatment = request -> Treatment.DOWN;
        assertThat(failure(alice, 3, add)).isEqualTo("unreachable");
        assertThat(failure(alice, 3, "remote add http://127.0.0.1:" + Hosting.freePort() + "/rover.git"))
                .isEqualTo("unreachable");
    }

    @Test
    void aServerThatNeverAnswersTimesOut() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            alice.environment().put("TENON_TIMEOUT", "1");
            for (String scheme : new String[] {"http", "git"}) {
                String line = "remote add " + scheme + "://127.0.0.1:" + silent.getLocalPort() + "/rover.git";
                assertThat(alice.attempt(line).exits(3).err()).contains("cannot reach", "timed out");
            }
            alice.environment().put("TENON_TIMEOUT", "soon");
            assertThat(failure(alice, 2, add)).isEqualTo("bad_setting");
        }
    }

    @Test
    void aProxyIsUsedUnlessTheHostIsExempt() throws Exception {
        giveToken(SECRET, server.host());
        try (WebProxy proxy = new WebProxy(server, "alice:p@ss")) {
            alice.environment().put("http_proxy", "http://alice:mistyped@" + proxy.host());
            assertThat(alice.attempt(add).exits(3).err()).contains("407").doesNotContain("mistyped");
            alice.environment().put("no_proxy", "localhost,127.0.0.1");
            alice.does(add);
            assertThat(proxy.passed).isEmpty();
            alice.environment().remove("no_proxy");
            configure(alice, "http.proxy", "alice:p%40ss@" + proxy.host());
            alice.part("wheel", "round").does("checkin wheel rover");
            assertThat(proxy.passed).isNotEmpty();
        }
    }

    @Test
    void httpsTrustsTheCompanysAuthorityAndTunnelsThroughItsProxy() throws Exception {
        try (WebServer secure = WebServer.secure(root, Hosting.certify(root), false);
                WebProxy proxy = new WebProxy(secure, "alice:pass")) {
            secure.password = SECRET;
            giveToken(SECRET, secure.host());
            String line = "remote add " + secure.url("rover");
            assertThat(alice.attempt(line).exits(3).err()).contains("certificate is not trusted", "GIT_SSL_CAINFO");
            configure(alice, "http.sslCAInfo", root + "/ca.pem");
            assertThat(alice.attempt(line.replace("127.0.0.1", "localhost"))
                            .exits(3)
                            .err())
                    .contains("certificate is not trusted");
            assertThat(secure.requests).isEmpty();
            alice.does(line);

            alice.environment().put("https_proxy", "http://alice:wrong@" + proxy.host());
            assertThat(failure(alice, 3, "sync")).isEqualTo("unauthorized");
            alice.environment().put("https_proxy", "http://alice:pass@" + proxy.host());
            alice.part("wheel", "round").does("checkin wheel rover");
            assertThat(proxy.passed).isNotEmpty().allMatch(first -> first.startsWith("CONNECT " + secure.host()));

            secure.redirect = "http://" + server.host();
            assertThat(alice.attempt("sync").exits(3).err()).contains("from https to plain http");
            alice.environment().put("GIT_SSL_CAINFO", root + "/none.pem");
            assertThat(failure(alice, 2, "sync")).isEqualTo("bad_setting");
        }
    }
}
