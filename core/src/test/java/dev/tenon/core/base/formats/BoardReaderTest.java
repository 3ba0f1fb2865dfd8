package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.board.Board;
import dev.tenon.core.base.formats.board.BoardReader;
import dev.tenon.core.base.formats.board.BoardShape;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoardReaderTest {
    private static Board board(int version, String items) {
        return BoardReader.read(("(kicad_pcb (version " + version + ") " + items + ")").getBytes(UTF_8));
    }

    @Test
    void anArcIsTheSameInTheOldFormAndInTheNewDrawnEitherWay() {
        String pen = " (layer Edge.Cuts) (width 0.2))";
        List<BoardShape> old =
                board(4, "(gr_arc (start 10 10) (end 15 10) (angle 90)" + pen).on("Edge.Cuts");
        assertThat(old.get(0).extent()).isEqualTo(new BoardShape.Extent(9900, 9900, 15100, 15100));
        assertThat(board(20241229, "(gr_arc (start 15 10) (mid 13 14) (end 10 15)" + pen)
                        .on("Edge.Cuts"))
                .isEqualTo(old);
        assertThat(board(20241229, "(gr_arc (start 10 15) (mid 14 13) (end 15 10)" + pen)
                        .on("Edge.Cuts"))
                .isEqualTo(old);
    }

    @Test
    void renamedLayersGetTheirUsualNamesAndABlindViaEndsWhereItSays() {
        Board board = board(4, """
                (layers (0 Top signal) (1 Ground power) (31 Bottom signal) (44 Edge.Cuts user)) (net 1 GND)
                (via blind (at 1 1) (size 0.6) (layers Top Ground) (net 1))
                (module hole (layer Top) (at 5 5) (pad "" np_thru_hole circle (at 0 0) (size 3 3) (drill 3) (layers *.Cu)))""");
        assertThat(board.layers()).containsExactly("Holes", "F.Cu", "In1.Cu");
        assertThat(board.on("In1.Cu")).map(board::net).containsExactly("GND");
    }
}
