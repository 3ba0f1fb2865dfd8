package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.table.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that lists a part, with the lines below it once the structure is known. */
final class BomLine {
    private final Row row;
    private final String name;
    private final Column namedBy;
    private final @Nullable Quantity stated;
    private final boolean fitted;
    private List<BomLine> children = new ArrayList<>(0);

    BomLine(Row row, String name, Column namedBy, @Nullable Quantity stated, boolean fitted) {
        this.row = row;
        this.name = name;
        this.namedBy = namedBy;
        this.stated = stated;
        this.fitted = fitted;
    }

    Row row() {
        return row;
    }

    String name() {
        return name;
    }

    Column namedBy() {
        return namedBy;
    }

    /** Null if the row gives no number. */
    @Nullable
    Quantity stated() {
        return stated;
    }

    boolean fitted() {
        return fitted;
    }

    List<BomLine> children() {
        return children;
    }

    /** Lines that use one assembly may share its list of lines. */
    void share(List<BomLine> lines) {
        children = lines;
    }
}
