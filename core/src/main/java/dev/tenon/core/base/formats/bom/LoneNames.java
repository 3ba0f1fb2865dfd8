package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.core.base.formats.table.Row;
import java.util.regex.Pattern;

/** Tells a part of which only the name is known from the heading of a section, which looks the same. */
final class LoneNames {
    private static final int MAX_WORDS = 6;
    private static final Pattern PROSE = Pattern.compile(
            "(?isu)[^\\p{L}\\d].*|.*[:.!?]|.*: .*|.*://.*|.*\\d[-./]\\d+[-./]\\d.*|(?:rev|revision|version|v)\\.? ?[\\dA-Z][\\d.]*");
    private static final Pattern SECTION = Pattern.compile(
            "(?iu)[^\\p{Ll}\\d]*\\p{Lu}[^\\p{Ll}\\d]*|(?:.* )?(?:parts|components|items|hardware|fasteners|electronics|electrical|mechanics|mechanical|tools|optional|misc|miscellaneous|other|others|section|\\p{L}*teile|elektronik|mechanik|sonstiges)(?: \\d)?|.*部分");
    private static final Pattern NOTES =
            Pattern.compile("(?iu)(?:notes?|remarks?|legend|key|hinweise?|anmerkungen|remarques?):?");

    private final BomTable table;
    private final Columns columns;
    private boolean amongNotes;

    LoneNames(BomTable table, Columns columns) {
        this.table = table;
        this.columns = columns;
    }

    /** To be asked of each row in turn. */
    boolean isPart(int index) {
        Row row = table.rows().get(index);
        String name = row.cell(columns.name().index());
        boolean opens = index == 0 || table.sheet().afterBlank().contains(row.number());
        amongNotes = isLone(index) && (NOTES.matcher(row.filled().get(0)).matches() || (amongNotes && !opens));
        if (!isLone(index)
                || amongNotes
                || !name.codePoints().anyMatch(Character::isLetter)
                || PROSE.matcher(name).matches()
                || SECTION.matcher(name).matches()
                || name.split(" ", -1).length > MAX_WORDS) {
            return false;
        }
        if (!Wording.specifications(name).isEmpty() || Wording.isCode(name)) {
            return true;
        }
        boolean leads = index + 1 < table.rows().size()
                && !table.sheet()
                        .afterBlank()
                        .contains(table.rows().get(index + 1).number());
        // A list that starts with a heading has more of them, set off as that one is.
        return !leads
                ? !opens || index + 1 == table.rows().size()
                : !opens
                        && (isLone(index + 1)
                                || !isLone(0)
                                || table.sheet()
                                        .afterBlank()
                                        .contains(table.rows().get(0).number()));
    }

    private boolean isLone(int index) {
        return table.rows().get(index).filled().size() == 1;
    }
}
