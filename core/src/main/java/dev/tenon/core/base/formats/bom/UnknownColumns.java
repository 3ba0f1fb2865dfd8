package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.ColumnSurvey;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what columns hold from their cells and their place, where their headings are missing or say nothing. */
record UnknownColumns(BomTable table, ColumnSurvey survey, Set<Integer> taken) {
    Optional<Integer> designators(int quantity) {
        return candidates()
                .filter(column -> survey.mostly(column, Designators::looksLike)
                        && survey.values(column).stream()
                                .anyMatch(cell -> Designators.split(cell).size() > 1)
                        && survey.mostRows(
                                column,
                                row -> row.cell(quantity).equals(String.valueOf(Designators.count(row.cell(column))))))
                .findFirst();
    }

    /** The first column of text that is mostly different from row to row, as a category is not. */
    Optional<Integer> name() {
        Optional<Integer> name = candidates()
                .filter(column -> survey.mostly(
                        column, cell -> cell.codePoints().anyMatch(Character::isLetter) && !cell.contains("://")))
                .filter(column -> new HashSet<>(survey.values(column)).size() * 2
                        > survey.values(column).size())
                .findFirst();
        name.ifPresent(column -> survey.mean(column, Meaning.NAME));
        return name;
    }

    /** Before the name stand the labels of sections, after it the sizes, and in the margin the notes. */
    void settleUnheaded(int name) {
        for (int column : survey.with(Meaning.REMARK)) {
            if (table.heading(column).isEmpty()) {
                boolean inMargin = table.headings().stream().skip(column).allMatch(String::isEmpty);
                survey.mean(
                        column,
                        column < name
                                ? Meaning.CATEGORY
                                : !inMargin
                                        ? Meaning.TRAIT
                                        : survey.isMostlyFilled(column) ? Meaning.OTHER : Meaning.REMARK);
            }
        }
    }

    private Stream<Integer> candidates() {
        return survey.with(Meaning.OTHER, Meaning.REMARK).stream()
                .sorted()
                .filter(column -> !taken.contains(column)
                        && survey.isMostlyFilled(column)
                        && (survey.meaning(column) == Meaning.OTHER
                                || table.heading(column).isEmpty()));
    }
}
