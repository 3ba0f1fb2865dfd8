package dev.tenon.core.base.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.format.TenonException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private final Thing thing =
            new Thing("thing").with("n", "4").with("open", "unknown").with("max load", "400 kg");

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            1 + 2 * 3 - 4                        => 3
            10 - 4 - 3                           => 3
            -2 ^ 2                               => -4
            2 ^ 3 ^ 2                            => 512
            1 / -3                               => -1/3
            -1/2 < -1/3                          => true
            1000000 * 0.311 * 0.0275             => 8552.5
            0.1 + 0.2 == 0.3                     => true
            1 kg + 300 g                         => 1.3 kg
            `max load` / n                       => 100 kg
            10 kg/n                              => 2.5 kg
            `max load` > 0                       => true
            2 kg * 9.81 m/s^2 == 19.62 N         => true
            round(convert(100 Nm * 3000 rpm / 1 rad, "kW"), 1) => 31.4 kW
            -40 °C == -40 °F                     => true
            1 ≤ n ≤ 3                            => false
            let a = 3 in a + 1                   => 4
            let a = 3 in, b = 1 in in a + b      => 4 in
            let n = n + 1 in (let n = 0 in n) + n => 5
            1 in == 25.4 mm                      => true
            if n > 3 then "big" else 1 / 0       => big
            "RAL " + text(7000 + 35)             => RAL 7035
            starts_with(upper('m8x20'), "M8")    => true
            size("Würth")                        => 5
            "0603" == 0603                       => true
            "603" == 0603                        => false
            sum("0.50", "1.1e-05") * 2           => 1.000022
            "10.0" > 9                           => true
            [10, 20, 30][1]                      => 10
            [1, 2] + ["a"]                       => [1, 2, "a"]
            [x * 2 for x in [1, 2, 3] if x != 2] => [2, 6]
            [1, 2].count                         => 2
            sum([])                              => 0
            sum(1 m, 50 cm)                      => 1.5 m
            max([1 m, 3 ft])                     => 1 m
            min(3, n)                            => 3
            contains([1, 2], 2)                  => true
            mod(-7, 3) + abs(-1) + floor(1.5) + ceil(1.5) => 6
            sqrt(9 mm^2 + 16 mm^2)               => 5 mm
            date("2024-02-28") + 2 d             => 2024-03-01
            date("2024-03-01") - "2024-02-28"    => 2 d
            date("2024-03-01T10:00:00Z") == "2024-03-01" => true
            open + 1                             => unknown
            open == open                         => unknown
            known(open)                          => false
            if open then 1 else 2                => unknown
            sum([1, open])                       => unknown
            all([true, open])                    => unknown
            all([open, false])                   => false
            any(x > 1 for x in [open, 2])        => true
            all(x > 0 for x in [1] if open)      => true
            all(x > 1 for x in [1] if open)      => unknown
            [1, open] == [2, open]               => false
            false and missing                    => false
            """)
    void evaluates(String expression, String expected) {
        assertThat(thing.get(expression)).isEqualTo(expected);
    }

    @Test
    void logicIsKleenes() {
        List<String> ascending = List.of("false", "unknown", "true");
        for (int a = 0; a < 3; a++) {
            assertThat(thing.get("not " + ascending.get(a))).isEqualTo(ascending.get(2 - a));
            for (int b = 0; b < 3; b++) {
                assertThat(thing.get(ascending.get(a) + " and " + ascending.get(b)))
                        .isEqualTo(ascending.get(Math.min(a, b)));
                assertThat(thing.get(ascending.get(a) + " or " + ascending.get(b)))
                        .isEqualTo(ascending.get(Math.max(a, b)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            missing          => undeclared_attribute
            1 m + 1 kg       => unit_mismatch
            `max load` < 500 => unit_mismatch
            1 + "a"          => type_mismatch
            "0603" > 1       => type_mismatch
            1 and true       => type_mismatch
            n.x              => type_mismatch
            [1][0]           => no_such_item
            n / 0            => division_by_zero
            sqrt(-1)         => no_square_root
            convert(1, "zz") => unknown_unit
            comps("a//b")    => bad_role_path
            9 ^ 9 ^ 9        => evaluation_limit
            """)
    void refuses(String expression, String code) {
        assertFails(expression, code);
    }

    @Test
    void aSyntaxErrorPointsAtItsColumn() {
        assertThatThrownBy(() -> Expression.parse("car.weight <= * 2")).hasMessage("""
                syntax error at column 15: expected a name or a value, but found '*'
                  car.weight <= * 2
                                ^""");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            a = 1        => 3
            (1 + 2       => 7
            1 + "abc     => 5
            3 parsecs    => 3
            1 + sizes(a) => 5
            size(a, b)   => 1
            if a then 1  => 12
            "😀" + )     => 7
            """)
    void columns(String expression, int column) {
        assertThatThrownBy(() -> Expression.parse(expression).requireCallsAmong(List::of))
                .hasMessageStartingWith("syntax error at column " + column + ":");
    }

    @Test
    void deepOrLongInputIsRefused() {
        for (String opening : List.of("(", "[", "-", "not ", "2^", "let a = 1 in ", "size(")) {
            assertFails(opening.repeat(1000) + "1", "syntax_error");
        }
        assertFails("1" + "+1".repeat(5000), "evaluation_limit");
        assertFails("1" + "+1".repeat(50_000), "syntax_error");
    }

    @Test
    void valuesThatDoubleRunIntoTheLimit() {
        assertFails("let a = \"xx\"" + ", a = a + a".repeat(60) + " in a", "evaluation_limit");
        assertFails("let a = [1]" + ", a = [a, a]".repeat(60) + " in a", "evaluation_limit");
        assertFails("let a = 3" + ", a = a * a".repeat(60) + " in a", "evaluation_limit");
        assertFails(
                "let a = [1, 2, 3, 4] in " + "all(".repeat(30) + "true" + " for x in a)".repeat(30),
                "evaluation_limit");
    }

    @Property(seed = "5", tries = 3000)
    void anyTextGivesAValueOrAnExplainedFailure(@ForAll("tokens") List<String> tokens) {
        try {
            assertThat(thing.get(String.join(" ", tokens))).isNotNull();
        } catch (TenonException failure) {
            assertThat(failure.hint()).isNotBlank();
        }
    }

    @Provide
    Arbitrary<List<String>> tokens() {
        String tokens = "1 0 2.5 kg in °C n open this none \"a\" ` \" + - * / ^ < == and not ( ) [ ] [1] , . "
                + "let = if then else for sum( round( total( comps( date(";
        return Arbitraries.of(tokens.split(" ")).list().ofMaxSize(6);
    }

    private void assertFails(String expression, String code) {
        assertThatThrownBy(() -> thing.get(expression))
                .isInstanceOfSatisfying(
                        TenonException.class,
                        failure -> assertThat(failure.code()).isEqualTo(code));
    }
}
