package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Labels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives one spelling to the units that ERP systems write in many, so that their quantities add up. */
public final class Units {
    /** Each starts with the spelling that is kept. The first is the plain count. */
    private static final List<String> SPELLINGS = List.of(
            ",ea,each,pc,pcs,pce,pces,piece,pieces,unit,units,unit(s),no,nos,off,x,×,st,stk,stck,stück,stueck,"
                    + "einheit,einheiten,einheit(en),jede,u,un,unité,unités,unité(s),pièce,pièces,chaque,pz,ud,个,件,шт",
            "mm,millimeter,millimeters,millimetre,millimetres,millimètre,millimètres",
            "cm,centimeter,centimeters,centimetre,centimetres,zentimeter,centimètre,centimètres",
            "m,meter,meters,metre,metres,mètre,mètres,mtr,lfm",
            "in,inch,inches,\",zoll,pouce,pouces",
            "ft,foot,feet,'",
            "g,gram,grams,gramm,gramme,grammes,gr",
            "kg,kilogram,kilograms,kilogramm,kilogramme,kilogrammes,kgs",
            "lb,lbs,pound,pounds",
            "oz,ounce,ounces",
            "l,liter,liters,litre,litres,ltr",
            "ml,milliliter,milliliters,millilitre,millilitres",
            "m²,m2,sqm,qm,sq m",
            "m³,m3,cbm",
            "ft²,ft2,sqf,sqft,sq ft");

    private static final Map<String, String> NORMAL = index();

    private Units() {}

    public static String normal(String unit) {
        String bare = unit.endsWith(".") ? unit.substring(0, unit.length() - 1) : unit;
        return Column.isPlaceholder(bare) ? "" : NORMAL.getOrDefault(Labels.fold(bare.strip()), Labels.oneLine(bare));
    }

    private static Map<String, String> index() {
        Map<String, String> normal = new HashMap<>();
        for (String line : SPELLINGS) {
            String[] spellings = line.split(",", -1);
            for (String spelling : spellings) {
                normal.put(spelling, spellings[0]);
            }
        }
        return Map.copyOf(normal);
    }
}
