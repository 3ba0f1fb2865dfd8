package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetKeysTest {
    private Desk ann;

    @BeforeEach
    void aCart(@TempDir Path folder) {
        ann = new Desk(folder.resolve("ann"), "ann")
                .does("init")
                .part("wheel", "round")
                .part("tyre", "soft")
                .object("cart", "components:\n  wheel: wheel\n");
    }

    @Test
    void changesAnOccurrence() {
        ann.does("set cart wheel.quantity=4 wheel.fitted=false wheel.of=cad/tyre.txt");
        assertThat(ann.out("bom cart --format csv --columns name,quantity,fitted"))
                .endsWith("tyre,4,no");
        assertThat(ann.attempt("set cart wheel.quantity=many").exits(2).err()).contains("wheel.quantity=many");
        ann.does("set cart --unset wheel.quantity --unset wheel.fitted");
        assertThat(ann.out("bom cart --format csv --columns name,quantity,fitted"))
                .endsWith("tyre,1,yes");
    }

    @Test
    void changesTheFilesThatAreSaved() {
        ann.write("cad/rim.txt", "rim").does("set wheel 'files=[cad/wheel.txt, cad/rim.txt]'");
        assertThat(Desk.field(ann.json("show wheel").get("files"), "path"))
                .containsExactly("cad/rim.txt", "cad/wheel.txt");
        assertThat(ann.out("diff")).isEmpty();
        assertThat(ann.refused("set wheel files=cad/typo.txt")).contains("cad/typo.txt");
        ann.write("cad/rim.txt", "unsaved");
        assertThat(ann.refused("set wheel files=cad/rim.txt")).contains("unsaved");
    }

    @Test
    void changesOtherKeysOfTheDocument() {
        ann.does("set cart role=vehicle derived.twice=2*3 components.spare=tyre attributes.sealed=wax");
        assertThat(ann.json("show cart").get("document").toString())
                .isEqualTo(
                        "{\"components\":{\"wheel\":\"wheel\",\"spare\":\"tyre\"},\"role\":\"vehicle\",\"derived\":{\"twice\":\"2*3\"},\"attributes\":{\"sealed\":\"wax\"}}");
    }

    @Test
    void warnsWhereItSetsAnAttributeInstead() {
        assertThat(ann.run("set wheel name=Rim").err()).contains("keeps its name");
        assertThat(ann.run("set wheel quantity=9").err()).contains("ASSEMBLY PART.quantity");
        assertThat(ann.run("set cart wheel.quantity=4").err()).contains("components.wheel.quantity");
        ann.does("set cart components.wheel.quantity=5");
        assertThat(ann.each("quantity", "bom cart")).containsExactly("5");
    }
}
