package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.configure;
import static dev.tenon.cli.hosting.Hosting.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Request;
import dev.tenon.cli.hosting.WebServer.Treatment;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which git logs in to a web server. Stock git is the judge. */
class GitLoginTest {
    @TempDir
    Path root;

    private Desk alice;

    @BeforeEach
    void found() {
        alice = Hosting.newcomer(root, "alice").does("init --project rover ../rover.git");
        alice.environment().put("HOME", root.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  |       | machine 127.0.0.1 login alice password se#cret
            true  |       | machine other login x password y\\r\\nmachine 127.0.0.1\\r\\n\\tpassword se#cret\\r\\n\\tlogin alice\\r\\n
            true  |       | # machine 127.0.0.1 login old password old\\ndefault login alice password "se#cret"
            true  | alice | machine 127.0.0.1 login bob password no\\nmachine 127.0.0.1 login alice password se#cret
            false |       | machine 127.0.0.2 login alice password se#cret
            false |       | machine other\\nmacdef init\\nmachine 127.0.0.1 login alice password se#cret\\n\\n
            """)
    void netrcIsReadAsGitReadsIt(boolean serves, @Nullable String user, String netrc) {
        try (WebServer server = new WebServer(root)) {
            server.password = "se#cret";
            String url = server.url("rover").replace("//", user == null ? "//" : "//" + user + "@");
            alice.write("../.netrc", netrc.translateEscapes() + "\n");

            assertThat(Hosting.gitOf(alice, root, "ls-remote", url).code() == 0).isEqualTo(serves);
            alice.attempt("remote add " + url).exits(serves ? 0 : 3);
        }
    }

    @Test
    void aPasswordThatMayOnlyReadIsKeptAndAStaleNetrcGivesWayToIt() {
        try (WebServer server = new WebServer(root)) {
            server.password = "reads";
            server.treatment =
                    request -> request.target().contains("receive-pack") ? Treatment.ASK_AGAIN : Treatment.SERVE;
            configure(alice, "credential.helper", "store");
            alice.write("../.git-credentials", "http://alice:reads@" + server.host() + "\n")
                    .write("../.netrc", "machine 127.0.0.1 login alice password stale\n")
                    .does("remote add " + server.url("rover"))
                    .part("wheel", "round");
            server.requests.clear();

            assertThat(alice.attempt("push").exits(3).err()).contains("HTTP 401", "The login of alice may read");

            assertThat(server.requests)
                    .extracting(Request::password)
                    .containsExactly("", "stale", "reads", "reads", "reads");
            assertThat(alice.read("../.git-credentials")).contains("alice:reads");
            alice.does("pull");
        }
    }

    @Test
    void aClientCertificateServesInEachFormThatOpenSslWrites() throws Exception {
        try (WebServer server = WebServer.secure(root, Hosting.certify(root), true)) {
            Programs.run(root, "sh", "-ec", """
                    new="openssl req -x509 -nodes -days 2 -subj /CN=alice -CA ca.pem -CAkey ca.key"
                    $new -newkey rsa:2048 -keyout rsa.key -out rsa.pem
                    $new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -keyout ec.key -out ec.pem
                    openssl pkey -traditional -in rsa.key -out old-rsa.key
                    openssl pkey -traditional -in ec.key -out old-ec.key
                    openssl pkcs8 -topk8 -in ec.key -out locked.key -passout pass:sesame
                    openssl pkcs12 -export -inkey ec.key -in ec.pem -out both.p12 -passout pass:sesame
                    cat ec.key ec.pem >both.pem
                    """).exits(0);
            configure(alice, "http.sslCAInfo", "../ca.pem");
            configure(alice, "credential.helper", "!f() { echo password=$PASSWORD; }; f");
            alice.environment().put("PASSWORD", "sesame");
            String add = "remote add " + server.url("rover");
            assertThat(alice.attempt(add).exits(3).err()).contains("client certificate");

            String section = "http." + server.url("rover");
            configure(alice, section + ".sslCert", "~/both.pem");
            Hosting.gitOf(alice, alice.root(), "ls-remote", server.url("rover")).exits(0);
            alice.does(add).part("wheel", "round").does("-C cad push");
            for (String files : List.of(
                    "rsa.pem rsa.key", "rsa.pem old-rsa.key", "ec.pem old-ec.key", "both.p12 -", "ec.pem locked.key")) {
                alice.environment().put("GIT_SSL_CERT", "../" + files.split(" ", 2)[0]);
                alice.environment().put("GIT_SSL_KEY", "../" + files.split(" ", 2)[1]);
                alice.does("sync");
            }

            alice.environment().put("PASSWORD", "wrong");
            assertThat(failure(alice, 2, "sync")).isEqualTo("bad_setting");
        }
    }
}
