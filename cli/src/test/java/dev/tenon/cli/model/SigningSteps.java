package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Run;
import java.util.List;

/** Releases under a policy for {@link RandomWorkTest}: whatever was frozen and signed can be released, and nothing else. */
record SigningSteps(Company company, String designer) {
    static void setPolicy(Company company) {
        KeyRing keys = new KeyRing(company.team);
        company.desks.forEach((name, desk) -> {
            keys.signsWith(desk, name);
            company.type("alice", "member add public " + name + keys.option(name) + " --role design")
                    .exits(0);
        });
        company.type("alice", "policy public --require design=1").exits(0);
        company.hasPolicy = true;
    }

    /** The release's result, or that of the step which was refused. */
    Run release(String version, String label) {
        Run opened = company.type(designer, "change open " + version + " " + label + " -m due");
        if (opened.code() != 0) {
            return opened;
        }
        String number = opened.out().strip();
        String colleague = designer.equals("alice") ? "bob" : "alice";
        String release = "release " + version + " " + label + " --approve";
        switch (company.random.nextInt(5)) {
            case 0 -> {
                company.type(designer, "change withdraw " + number).exits(0);
                company.type(colleague, "change sign " + number).exits(1);
                return company.type(designer, release).exits(1);
            }
            case 1 -> {
                company.type(colleague, "change reject " + number).exits(0);
                company.type(designer, release).exits(1);
            }
            default ->
                company.type(colleague, company.pick(List.of("change show " + number, "change list")))
                        .exits(0);
        }
        company.type(colleague, "change sign " + number).exits(0);
        Run run = company.type(designer, release);
        assertThat(run.err()).as("only the release checks may refuse now").doesNotContain("change order");
        if (run.code() == 0) {
            company.type(colleague, "verify " + version.split("@")[0] + "@" + label)
                    .exits(0);
        }
        return run;
    }
}
