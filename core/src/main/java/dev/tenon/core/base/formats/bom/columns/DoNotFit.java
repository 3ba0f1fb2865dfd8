package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises the ways in which a row says that its part is left off. */
public final class DoNotFit {
    static final String WORDS = "dnp|dnf|dni|do[ _-]not[ _-](?:fit|place|populate|install|stuff|mount)"
            + "|not[ _-](?:fitted|placed|populated|installed|mounted)|no[ _-]?(?:pop|stuff)"
            + "|nicht best(?:ü|ue)ck(?:t|en)|unbest(?:ü|ue)ckt|non (?:mont|c[âa]bl)[ée]e?|ne pas (?:monter|placer|câbler)";

    private static final Pattern MENTION = Pattern.compile("(?iu)(?<![\\p{L}\\d-])(?:" + WORDS + ")(?![\\p{L}\\d-])");
    private static final Pattern ALONE = Pattern.compile("(?iu)" + WORDS);
    private static final Set<String> NO = Set.of("no", "n", "false", "0", "nein", "falsch", "non", "faux");
    private static final Set<String> YES =
            Set.of("yes", "y", "true", "1", "x", "ja", "j", "wahr", "oui", "o", "vrai", "✓", "✔");
    private static final Set<String> FITTED = Set.of("fitted", "fit", "populate", "populated", "bestückt", "monté");

    private DoNotFit() {}

    public static boolean isMentionedIn(String cell) {
        return cell.length() > 2 && MENTION.matcher(cell).find();
    }

    public static boolean isFitted(Row row, Columns columns, Account account) {
        boolean marked = false;
        for (Column column : columns.all()) {
            String cell = row.cell(column.index());
            if (cell.isEmpty()) {
                continue;
            }
            if (column.meaning() == Meaning.FITTED || column.meaning() == Meaning.NOT_FITTED) {
                String word = Labels.fold(cell);
                boolean asksFitted = column.meaning() == Meaning.FITTED;
                if (isMentionedIn(cell) || (asksFitted ? NO : YES).contains(word)) {
                    return false;
                } else if (asksFitted && (YES.contains(word) || FITTED.contains(word))) {
                    return true;
                } else if (!NO.contains(word) && !FITTED.contains(word) && !Column.isPlaceholder(cell)) {
                    account.note(row.number(), "neither yes nor no in column " + column + "; taken as yes");
                    marked |= !asksFitted;
                }
            } else {
                marked |= marks(cell, column, columns);
            }
        }
        return !marked;
    }

    /** A remark such as "DNP on the low-cost variant" is not a mark, but a value such as "10k DNP" is. */
    private static boolean marks(String cell, Column column, Columns columns) {
        boolean terse = column.index() == columns.name().index()
                || column.meaning().isAnyOf(Meaning.VALUE, Meaning.DESIGNATORS)
                || column.meaning().isQuantity();
        return terse ? isMentionedIn(cell) : ALONE.matcher(cell).matches();
    }
}
