package org.mixhawkes.report;

import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRhythms;
import org.mixhawkes.report.picture.Phrases;
import org.mixhawkes.text.Words;

/** Spells, rhythms and noise, in sentences. */
final class WanderingFindings {
    private final Findings findings;
    private final Estimates estimates;
    private final Posterior fit;
    private final String unit;

    WanderingFindings(Findings findings, Estimates estimates) {
        this.findings = findings;
        this.estimates = estimates;
        fit = estimates.posterior();
        unit = fit.bound().timeUnit();
    }

    void add() {
        Wandering wandering = fit.problem().wandering();
        if (wandering.hasSpells()) {
            findings.add(
                    "Spells",
                    "A subject's background rate wanders. For the middle 80% of the time it is "
                            + findings.spread(Parameter.VAR_SPELLS.word())
                            + " times their long-run rate. It jumps to a new level every "
                            + findings.duration(estimates.of(Parameter.SPELL_LENGTH.word()))
                            + " on average, and in between creeps by up to "
                            + findings.withInterval(
                                    estimates.of(Parameter.CREEP_RATE.word()), " small steps per " + unit)
                            + ".");
        }
        if (wandering.hasRhythm()) {
            addRhythm();
        }
        if (wandering.hasNoise()) {
            // The 90th percentile of a normal law is 1.28 standard deviations up.
            double noisier = Math.exp(1.2816
                    * estimates.of(Parameter.SD_LOG_NOISE.word()).sample().median());
            findings.add(
                    "Noise",
                    "Some bins are worse than others, for no lasting reason. In a typical subject, the middle 80% of bins of "
                            + Phrases.plain(wandering.width()) + " " + unit + (wandering.width() == 1 ? "" : "s")
                            + " have "
                            + findings.spread(Parameter.VAR_NOISE.word()) + " times the background rate around them."
                            + (noisier < 1.05
                                    ? ""
                                    : " One subject in ten has noise of at least "
                                            + Words.number(Words.round(noisier, 2)) + " times that variance."));
        }
    }

    private void addRhythm() {
        findings.add(
                "Rhythm",
                "Each subject has a cycle of their own. At the mean strength, the background rate is "
                        + findings.withInterval(
                                Estimate.of(
                                        fit.variable(Parameter.RHYTHM_STRENGTH.word())
                                                .map("peak", strength -> Math.exp(2 * strength)),
                                        estimates
                                                .of(Parameter.RHYTHM_STRENGTH.word())
                                                .diagnostics(),
                                        estimates.interval()),
                                " times")
                        + " as high at its peak as at its trough. " + SubjectRhythms.sentence(fit));
    }
}
