package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Operations with arguments (Biliris, section 2), and those of the generic object (Figure 6). */
class OperationsTest extends TeamTest {
    private static final String MOTOR = """
            attributes:
              mass: 10 kg
            derived:
              load(g): mass * g
            """;

    private String get(String version, String expression) {
        return alice.out("get " + version + " '" + expression + "'");
    }

    @Test
    void anOperationIsCalledInheritedAndOverridden() {
        alice.object("motor", MOTOR)
                .object("big", "extends: motor\nattributes: {mass: 20 kg, g: 100}\n")
                .object(
                        "safe",
                        "extends: motor\nderived:\n  load(factor): 2 * mass * factor\n  load(a, b): load(a) + load(b)\n")
                .object("fixed", "extends: motor\nattributes: {load(g): 1 kg}\n")
                .object("lift", """
                        components:
                          motor: {of: motor, quantity: 2, attributes: {mass: 5 kg}}
                          big: big
                        derived:
                          load(g): total(load(g))
                          weight(g): total(mass * g)
                        """);
        assertThat(get("motor", "load(2)")).isEqualTo("20 kg");
        assertThat(get("big", "[load(2), load(unknown), let mass = 1 in load(1)]"))
                .isEqualTo("[40 kg, unknown, 20 kg]");
        assertThat(get("safe", "[load(2), this.load(1, 2)]")).isEqualTo("[40 kg, 60 kg]");
        assertThat(get("fixed", "load(2)")).isEqualTo("1 kg");
        assertThat(get("lift", "[motor.load(2), comps(\"*\").load(1), load(2), weight(2), weight(3)]"))
                .isEqualTo("[10 kg, [5 kg, 20 kg], 60 kg, 60 kg, 90 kg]");
        alice.object("bolt", "");
        assertThat(alice.run("find 'load(1) == 20 kg'").lines()).containsExactly("big@private:1", "safe@private:1");
        alice.shows("""
                $ tenon show safe --resolved
                safe@private:1  A.0  transient
                created       2026-03-01T09:00:00Z by alice

                inherits from motor@private:1

                ATTRIBUTE     FROM             VALUE
                mass          motor@private:1  10 kg
                load(factor)  safe@private:1   = 2 * mass * factor
                load(a, b)    safe@private:1   = load(a) + load(b)
                """);
    }

    @Test
    void aTypeDeclaresAnOperationThatItsHeirsDefine() {
        alice.object("drive", "declare:\n  load(g): {type: float, unit: kg}\nconstraints: {light: load(2) < 1 kg}\n")
                .object("servo", "refines: drive\nderived:\n  load(x): x * 300 g\n")
                .object("rival", "derived:\n  load(y): y\n");
        assertThat(get("drive", "load(2)")).isEqualTo("unknown");
        assertThat(get("servo", "load(2)")).isEqualTo("0.6 kg");
        assertThat(alice.write("objects/bad.yaml", "refines: [servo, rival]\n").refused("create bad"))
                .contains("cannot tell 'load(x)' of servo@private:1 from 'load(y)' of rival@private:1");
    }

    @Test
    void aWrongCallIsNamedAndAMisspeltOneIsNotSaved() {
        alice.object("motor", MOTOR).write("objects/bad.yaml", "extends: motor\nconstraints: {c: lode(2) > 0}\n");
        assertThat(alice.attempt("create bad").exits(2).err())
                .contains("objects/bad.yaml:2", "there is no function 'lode'", "load(g)");
        assertThat(alice.attempt("get motor 'load(1, 2)'").exits(2).err())
                .contains("wrong number of arguments", "Write load(g).");
        assertThat(alice.attempt("find --json 'lode(1) > 0'").exits(2).err()).contains("syntax_error");
        assertThat(alice.refused("get motor load")).contains("Call it with its arguments, as in load(g)");
    }

    @Test
    void namesThatLookLikeOperationsKeepTheirMeaning() {
        alice.object("part", """
                attributes: {home: Leeds, status: draft, field: 7, price: 2, eur: 3, usd: 4, Weight(g): 5}
                derived: {cost(eur): price * eur, cost(usd): price * usd, size(mm): 9}
                """);
        assertThat(get("part", "[home, status, field, `cost(eur)`, `cost(usd)`, size([1]), home(1), status(1)]"))
                .isEqualTo("[\"Leeds\", \"draft\", 7, 6, 8, 1, \"private\", \"transient\"]");
        assertThat(List.of(get("part", "size(mm)"), get("part", "Weight(g)"))).containsExactly("9", "5");
        alice.attempt("get part 'Weight(2)'").exits(2);
    }

    @Test
    void recursionEndsOrIsRefused() {
        alice.object("sums", """
                derived:
                  fib(n): if n < 2 then n else fib(n - 1) + fib(n - 2)
                  same(n): same(n)
                  up(n): up(n + 1)
                  summed(n): total(summed(n + 1))
                  wide(n, x): if n == 0 then 1 else wide(n - 1, 2 * x) + wide(n - 1, 2 * x + 1)
                  doubled(x): doubled([x, x])
                """);
        assertThat(get("sums", "fib(60)")).isEqualTo("1548008755920");
        assertThat(alice.refused("get sums 'same(1)'")).contains("calls itself with the same arguments");
        for (String call : List.of("up(1)", "summed(1)", "wide(60, 1)", "doubled(1)")) {
            assertThat(alice.refused("get --json sums '" + call + "'")).contains("evaluation_limit", "the operation '");
        }
    }

    @Test
    void figure6TheGenericObjectAnswersForVersion5() {
        alice.object("wheel", "")
                .does(
                        "derive wheel",
                        "derive wheel",
                        "derive wheel",
                        "derive wheel",
                        "derive wheel@4",
                        "freeze wheel@2");
        assertThat(get("wheel@1", "[home(5), status(5), status(4), status(2), status(9), version(5).number]"))
                .isEqualTo("[\"private\", \"transient\", \"working\", \"frozen\", none, 5]");
        assertThat(
                        get(
                                "wheel@1",
                                "[predecessor(5).number, successors(4).number, successors_all(3).count, created(5) == created]"))
                .isEqualTo("[4, [5, 6], 3, true]");
        alice.does("checkin wheel@5 public", "set wheel@6 size=2", "checkin wheel@6 public");
        assertThat(get("wheel@public:1", "[home(2), status(2)]")).isEqualTo("[\"public\", \"released\"]");
        assertThat(get("--as-built wheel@public:1", "status(2)")).isEqualTo("none");
    }

    @Test
    void anOverrideSurvivesInstantiationAndARenaming() {
        alice.object("motor", MOTOR)
                .object(
                        "safe",
                        "extends: motor\nattributes: {x: 3}\nderived:\n  load(x): 2 * mass * x + this.x * 1 kg\n  peak: load(2)\n")
                .object("other", "")
                .does("instantiate safe");
        assertThat(get("safe", "peak")).isEqualTo("43 kg");
        assertThat(alice.read("objects/safe.yaml")).doesNotContain("load(g)");
        alice.does("reparent safe other --rename x=y --rename 'load(x)=old(x)' --rename mass=x2");
        assertThat(get("safe", "[peak, old(1)]")).isEqualTo("[43 kg, 23 kg]");
    }

    @Test
    void operationsGoThroughCheckinMergeUndoAndRelease() {
        alice.object("motor", MOTOR)
                .object("lift", "components: {motor: motor}\nconstraints: {holds: motor.load(2) <= 50 kg}\n")
                .does("checkin lift rover");
        bob.does("pull", "checkout motor@rover:1", "set motor 'derived.load(g)=mass * g * 3'", "commit");
        alice.does("derive motor", "set motor 'mass=12 kg'", "commit", "push");
        bob.does("pull");
        assertThat(bob.out("get lift 'motor.load(2)'")).isEqualTo("72 kg");
        assertThat(bob.refused("release lift v1")).contains("holds is false");
        bob.does("derive motor", "set motor 'derived.load(g)=g * 1 kg'", "undo");
        assertThat(bob.out("get motor 'load(1)'")).isEqualTo("36 kg");
        bob.does("set motor 'derived.load(g)=mass * g * 2'", "commit", "release lift v1");
        assertThat(alice.does("sync").out("get lift@v1 'motor.load(2)'")).isEqualTo("48 kg");
    }
}
