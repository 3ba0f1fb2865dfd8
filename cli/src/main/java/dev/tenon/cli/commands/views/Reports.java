package dev.tenon.cli.commands.views;

import dev.tenon.cli.output.Json;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A translation's report as JSON. */
final class Reports {
    private Reports() {}

    static Map<String, @Nullable Object> json(TranslationReport report) {
        return Json.object(
                "exact", report.exact(),
                "approximated", report.approximated(),
                "left_out", report.leftOut(),
                "approximations",
                        report.approximations().stream()
                                .map(row -> Json.object(
                                        "type",
                                        row.type(),
                                        "reason",
                                        row.reason(),
                                        "count",
                                        row.count(),
                                        "within_mm",
                                        row.deviation()))
                                .toList(),
                "omissions",
                        report.omissions().stream()
                                .map(row ->
                                        Json.object("type", row.type(), "reason", row.reason(), "count", row.count()))
                                .toList(),
                "notes", report.notes());
    }
}
