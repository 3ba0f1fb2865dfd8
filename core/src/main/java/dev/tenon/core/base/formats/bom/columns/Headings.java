package dev.tenon.core.base.formats.bom.columns;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises column headings. The words are in {@code headings.txt}. */
public final class Headings {
    /**
     * What a heading says of its column.
     *
     * @param ofLine set where an ERP export marks the columns of a line, beside those of its assembly
     */
    public record Heading(Meaning meaning, int rank, boolean ofLine) {}

    private static final int INEXACT = 10_000;
    private static final int MAX_LENGTH = 80;
    private static final Heading UNKNOWN = new Heading(Meaning.OTHER, INEXACT, false);
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern OF_LINE = Pattern.compile("(?i)(?:bom_line_ids|bom lines?|components?|composants?"
            + "|komponenten?|lignes de nomenclature|stücklistenpositionen)/(.+?)(?:/id)?|(.+) \\((?:bom )?items?\\)");
    private static final Pattern DECORATION = Pattern.compile(
            "(?i)^(?:component|child|sub_part|part|item)[. _](?=\\S)|\\s*[(\\[].*[)\\]]$|[ _]*\\d+$|/id$");
    private static final Pattern QUANTITY = words("qty|quantity|menge|anzahl|quantite|qte|\\p{IsHan}*数量");
    private static final Pattern TOTAL = words("total|totale|gesamt|ext|extended|cumulative|cumulee|rolled|sum|flat");
    private static final Pattern DECOY = words("stock|order|ordered|min|minimum|max|maximum|available|hand|setup"
            + "|reserved|build|scrap|price|cost|pack|package|reel|purchase|buy|spare|base|lot|batch|break|lager|bestand"
            + "|commande|commandee|unit|uom|(?:库存|采购|订购|起订|包装)数量");
    private static final Pattern NUMBERED =
            words("part (?:number|no|num)|pn|p n|mpn|sku|\\w*(?:teile|artikel|bestell|sach)nummer");
    private static final Pattern LINE_SUM = words("total|subtotal|ext|extended|gesamt\\w*|summe|montant");
    private static final Pattern COMMERCIAL = words(
            "pric(?:e|ing)|costs?|\\w*preis|kosten|prix|cout|stock|date|datum|status|supplier|vendor|lieferant|fournisseur"
                    + "|precio|prezzo|preco|цена|стоимость|单价|金额|价格"
                    + "|packs?|per package|moq|lead time|owned|money|ordered|bought|purchased|received|delivered|checked|done|bestellt|gekauft|geliefert");
    private static final Pattern PLAIN_NAME =
            Pattern.compile("(?:plain|common|short|full|display|friendly|generic|english|material|hardware) name");
    private static final Pattern FOOTPRINT = words("footprint");
    private static final Pattern TOLERANCE = words("tolerance|toleranz");
    private static final Map<String, Heading> KNOWN = load();

    private Headings() {}

    public static Heading of(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return UNKNOWN;
        }
        Heading exact = KNOWN.get(key(text));
        if (exact != null) {
            return exact;
        }
        Matcher ofLine = OF_LINE.matcher(text);
        if (ofLine.matches()) {
            Heading inner = of(Objects.requireNonNullElse(ofLine.group(1), ofLine.group(2)));
            return new Heading(inner.meaning(), inner.rank(), true);
        }
        String words = words(text, " ");
        if (QUANTITY.matcher(words).find() && TOTAL.matcher(words).find()) {
            return new Heading(Meaning.TOTAL_QUANTITY, INEXACT, false);
        }
        Heading plain = KNOWN.get(key(DECORATION.matcher(text).replaceAll("")));
        return plain != null
                ? new Heading(plain.meaning(), plain.rank() + INEXACT, false)
                : new Heading(byWords(words), 2 * INEXACT, false);
    }

    private static Meaning byWords(String words) {
        if (QUANTITY.matcher(words).find()) {
            return DECOY.matcher(words).find() ? Meaning.COMMERCIAL : Meaning.COUNT;
        } else if (NUMBERED.matcher(words).find()) {
            return words.startsWith("parent ") ? Meaning.PARENT : Meaning.SUPPLIER_NUMBER;
        } else if (FOOTPRINT.matcher(words).find()) {
            return Meaning.FOOTPRINT;
        } else if (LINE_SUM.matcher(words).find()) {
            return Meaning.LINE;
        } else if (words.endsWith(" description") || PLAIN_NAME.matcher(words).matches()) {
            return Meaning.DESCRIPTION;
        } else if (COMMERCIAL.matcher(words).find()) {
            return Meaning.COMMERCIAL;
        } else if (words.startsWith("file name")) {
            return Meaning.MODEL;
        }
        return TOLERANCE.matcher(words).find() ? Meaning.TOLERANCE : Meaning.OTHER;
    }

    public static int countKnown(List<String> cells) {
        return (int) cells.stream()
                .filter(cell -> of(cell.replace('"', ' ').strip()).meaning().isTelling())
                .count();
    }

    /** Equal for all spellings of a heading, such as Stückzahl, STUECKZAHL and Stuckzahl. */
    public static String key(String text) {
        return words(text, "").replace("ue", "u").replace("oe", "o").replace("ae", "a");
    }

    private static String words(String text, String between) {
        String lower = text.toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .replace("#", " no ")
                .replace("n°", "no ");
        String plain =
                MARKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD)).replaceAll("");
        return PUNCTUATION.matcher(plain).replaceAll(between).strip();
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
    }

    private static Map<String, Heading> load() {
        Map<String, Heading> known = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(Headings.class.getResourceAsStream("headings.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> {
                        Meaning meaning = Meaning.valueOf(line.substring(0, line.indexOf(':')));
                        for (String word : line.substring(line.indexOf(':') + 1).split(",", -1)) {
                            known.putIfAbsent(key(word), new Heading(meaning, known.size(), false));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Map.copyOf(known);
    }
}
