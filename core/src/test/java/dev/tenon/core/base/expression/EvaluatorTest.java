package dev.tenon.core.base.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private final Thing car = new Thing("car").with("mass", "600 kg").with("colour", "unknown");
    private final Thing motor = new Thing("motor").with("mass", "80 kg").with("max_load", "500 kg");
    private final Thing elevator =
            new Thing("elevator").holding("1", car).holding("2", new Thing("drive").holding("1", motor));

    private List<String> readings(String condition) {
        return new Evaluator()
                .decide(Expression.parse(condition), elevator).decidedBy().stream()
                        .map(reading -> reading.expression() + " = " + reading.value())
                        .toList();
    }

    private static Thing ladder(int levels) {
        Thing rung = new Thing("leaf").with("mass", "1").with("twice", "1");
        for (int level = 0; level < levels; level++) {
            rung = new Thing("rung" + level)
                    .holding("1", rung)
                    .holding("1", rung)
                    .with("twice", rung.label() + ".twice + " + rung.label() + ".twice");
        }
        return rung;
    }

    @Test
    void rolePathsMatchAtAnyDepth() {
        assertThat(elevator.get("comps('*/motor')")).isEqualTo("[motor]");
        assertThat(elevator.get("comps('*/car')")).isEqualTo("[car]");
        assertThat(elevator.get("comps('motor')")).isEqualTo("[]");
        assertThat(elevator.get("comps('elevator/drive/motor')")).isEqualTo("[motor]");
        assertThat(elevator.get("drive.comps('motor').mass")).isEqualTo("[80 kg]");
        assertThat(elevator.get("comps('*')")).isEqualTo("[car, drive, motor]");
    }

    @Test
    void totalMultipliesQuantitiesDown() {
        assertThat(elevator.get("total(mass)")).isEqualTo("760 kg");
        assertThat(elevator.get("drive.total(mass)")).isEqualTo("80 kg");
        assertThat(elevator.get("total(1)")).isEqualTo("3");
        assertThat(elevator.with("mass", "total(mass)").get("mass")).isEqualTo("760 kg");
    }

    @Test
    void aLeafWithoutTheAttributeMakesTheTotalUnknown() {
        assertThat(new Evaluator().evaluate(Expression.parse("total(max_load)"), elevator))
                .isEqualTo(new Value.Unknown("car has no attribute 'max_load'"));
        assertThatThrownBy(() -> elevator.get("total(mas)")).hasMessage("car has no attribute 'mas'");
    }

    @Test
    void aLineInMetresNeedsAValuePerMetre() {
        Thing rope = new Thing("rope").with("mass", "0.4 kg/m").with("price", "3");
        elevator.holding("2500 mm", rope);
        assertThat(elevator.get("total(mass)")).isEqualTo("761 kg");
        assertThatThrownBy(() -> elevator.get("total(price)")).hasMessageContaining("3 is not an amount per mm");
    }

    @Test
    void workGrowsWithObjectsNotPaths() {
        String paths = BigInteger.TWO.pow(60).toString();
        assertThat(ladder(60).get("total(mass)")).isEqualTo(paths);
        assertThat(ladder(60).get("twice")).isEqualTo(paths);
        assertThat(ladder(60).get("comps('*/rung3/*/leaf')")).isEqualTo("[leaf]");
    }

    @Test
    void depthNeverOverflowsTheStack() {
        Thing deep = ladder(2500);
        assertThat(deep.get("total(mass) == 2 ^ 2500")).isEqualTo("true");
        assertThatThrownBy(() -> deep.get("twice")).hasMessageContaining("nests more than");
    }

    @Test
    void aCycleAmongDerivedAttributesIsNamed() {
        car.with("a", "b + 1").with("b", "c").with("c", "b");
        assertThatThrownBy(() -> elevator.get("car.a")).hasMessage("derived attributes of car form a cycle: b > c > b");
    }

    @Test
    void onlyTheValuesThatDecidedAreReported() {
        assertThat(readings("let m = comps('*/motor') in size(m) == 1 and car.mass <= m[1].max_load"))
                .containsExactly("car.mass = 600 kg", "m[1].max_load = 500 kg");
        assertThat(readings("car.mass > 0 and car.colour == 'red' and drive.motor.mass > 0"))
                .containsExactly("car.colour = unknown");
        assertThat(readings("all(p.mass > 100 kg for p in [car, drive.motor])"))
                .containsExactly("car = car", "drive.motor = motor", "p = motor", "p.mass = 80 kg");
    }
}
