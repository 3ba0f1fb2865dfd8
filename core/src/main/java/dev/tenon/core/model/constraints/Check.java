package dev.tenon.core.model.constraints;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;

/**
 * What checking a version found. Retired versions are worth knowing of, and do not count against validity.
 *
 * @param cutShort whether a global constraint fails on more paths than are listed
 */
public record Check(List<Finding> findings, boolean cutShort, List<Retirements.Notice> retired) {
    public static Check of(Binder binder, Version version) {
        List<Retirements.Notice> retired = new ArrayList<>();
        Configuration.asFarAsItResolves(binder, List.of(version))
                .bottomUp()
                .forEach(member -> retired.addAll(Retirements.usedBy(binder, member)));
        Checker checker = new Checker(new Instances(binder));
        return new Check(checker.findings(version), checker.isCutShort(), retired);
    }

    public Validity validity() {
        return Validity.of(findings);
    }

    public String summary() {
        return validity()
                + (findings.isEmpty()
                        ? ""
                        : " ("
                                + Phrases.some(
                                        findings.stream().map(Finding::headline).toList()) + ")");
    }
}
