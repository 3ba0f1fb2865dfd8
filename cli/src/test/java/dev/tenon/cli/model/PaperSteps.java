package dev.tenon.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Operations, owned refs, fields and postconditions for {@link RandomWorkTest}, each with what must hold of it. */
record PaperSteps(Company company, String designer) {
    private static final List<String> OWNERS = List.of("arm", "leg");
    private static final String DECLARATION = "declare: {keeps: {type: ref, owned: true}}\n";
    private static final String LINES =
            "0\nSECTION\n2\nENTITIES\n0\nLINE\n5\nA\n11\n1\n0\nLINE\n5\nB\n11\n2\n0\nENDSEC\n0\nEOF\n";

    private Run type(String line) {
        return company.type(designer, line);
    }

    private Desk desk() {
        return company.desks.get(designer);
    }

    void take(String name) {
        switch (company.random.nextInt(4)) {
            case 0 -> setAField(name);
            case 1 -> defineAnOperation(name);
            case 2 -> claimTheLimit(company.pick(OWNERS));
            default -> translate();
        }
    }

    /** Every version that can be named takes a field, and {@link Releases} sees that no release changes by it. */
    private void setAField(String name) {
        String version = company.pick(desk().run("list --all").lines().stream()
                .filter(known -> known.startsWith(name + "@"))
                .toList());
        String value = "box" + company.story.size();
        type("annotate " + version + " --field shelf=" + value).exits(0);
        assertThat(desk().out("get " + version + " 'field(\"shelf\")'")).isEqualTo(value);
    }

    /** Its name is new each time, so that it merges with whatever the colleague defines. */
    private void defineAnOperation(String name) {
        String operation = "f" + company.story.size();
        if (makeTransient(name)
                && type("set " + name + " 'derived." + operation + "(k)=v * k'").code() == 0) {
            assertThat(desk().out("get " + open(name).orElseThrow() + " '" + operation + "(3) == 3 * v'"))
                    .isEqualTo("true");
        }
    }

    /** A claim that cannot be shared is taken back, as a designer would, so that later pushes go through. */
    private void claimTheLimit(String owner) {
        String path = "objects/" + owner + ".yaml";
        if (!makeTransient(owner)
                || desk().read(path).contains("keeps")
                || type("replace " + owner).code() != 0) {
            return;
        }
        String before = desk().read(path);
        desk().write(path, before.replaceFirst("(?m)^attributes:\n", DECLARATION + "attributes:\n  keeps: limit\n"));
        if (type("replace " + owner).code() != 0
                || type("checkin " + owner + " rover").code() != 0) {
            desk().write(path, before);
            type("replace " + owner).exits(0);
        }
        assertThat(desk().attempt("find 'known(keeps)' --in rover").lines())
                .as("the owners of limit")
                .hasSizeLessThan(2);
    }

    /** A postcondition that fails leaves the folder as it was.  */
    private void translate() {
        String sheet = "sheet" + company.story.size();
        boolean fits = company.random.nextBoolean();
        desk().write(sheet + ".dxf", LINES)
                .write(
                        "objects/" + sheet + ".yaml",
                        "views:\n  model: " + sheet + ".dxf\n  cut: {file: " + sheet
                                + "-cut.dxf, from: model, as: 'handle:" + (fits ? "A" : "A,B")
                                + "=spline', ensure: cut.splines == 1}\n");
        type("create " + sheet).exits(0);
        Map<String, String> before = desk().files();
        type("translate " + sheet).exits(fits ? 0 : 1);
        assertThat(desk().files().equals(before))
                .as("whether the folder is unchanged")
                .isEqualTo(!fits);
    }

    private Optional<String> open(String name) {
        return desk().run("list --open").lines().stream()
                .filter(version -> version.startsWith(name + "@"))
                .findAny();
    }

    private boolean makeTransient(String name) {
        return open(name)
                .filter(open ->
                        desk().json("resolve " + open).get("state").asText().equals("transient")
                                || type("derive " + open).code() == 0)
                .isPresent();
    }
}
