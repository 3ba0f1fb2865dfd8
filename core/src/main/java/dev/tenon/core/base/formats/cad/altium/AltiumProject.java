package dev.tenon.core.base.formats.cad.altium;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.text.TextFile;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .PrjPcb}.
 *
 * @param unfitted for each designator, the variants that leave it off
 */
record AltiumProject(List<String> documents, Map<String, Set<String>> unfitted) {
    private static final Pattern UNFITTED = Pattern.compile("Variation\\d+=Designator=([^|]*)\\|.*\\bKind=1\\b.*");
    private static final String DOCUMENT = "DocumentPath=";
    private static final String DESCRIPTION = "Description=";

    static AltiumProject parse(byte[] bytes) {
        String text = new String(bytes, TextFile.unicodeForm(bytes).orElseGet(() -> Charset.forName("windows-1252")));
        if (!text.contains("[Design]")) {
            throw CadLimits.damaged("the file is no Altium project");
        }
        AltiumProject project = new AltiumProject(new ArrayList<>(), new HashMap<>());
        String section = "";
        String variant = "";
        for (String line : text.lines().map(String::strip).toList()) {
            Matcher off = UNFITTED.matcher(line);
            if (line.startsWith("[")) {
                section = line;
            } else if (section.startsWith("[Document") && line.startsWith(DOCUMENT)) {
                project.documents.add(line.substring(DOCUMENT.length()));
            } else if (line.startsWith(DESCRIPTION)) {
                variant = Labels.oneLine(line.substring(DESCRIPTION.length()));
            } else if (off.matches()) {
                project.unfitted
                        .computeIfAbsent(off.group(1), first -> new TreeSet<>())
                        .add(variant);
            }
        }
        return project;
    }
}
