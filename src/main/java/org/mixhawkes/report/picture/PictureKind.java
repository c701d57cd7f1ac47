package org.mixhawkes.report.picture;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.forecast.Forecast;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.report.cohort.Arms;
import org.mixhawkes.report.cohort.PercentChange;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Option;
import org.mixhawkes.threads.Threads;

/** Every picture, with its help, the options that bear on it, and how it is drawn. All front ends read this list. */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed, and the functions hold no state.
public enum PictureKind {
    DIARY(
            "Tracked time and events, a line for each subject.",
            List.of(SimulationPlan.SUBJECT.withHelp("Default: up to 30, spread by rate.")),
            of -> DiaryPicture.of(of.data(), of.options().get(SimulationPlan.SUBJECT), of.names())),
    RATE(
            "The smoothed event rate over tracked time.",
            List.of(Arms.BY),
            of -> RatePictures.smoothed(of.data(), of.arms())),
    COHORT("The cohort's characteristics.", List.of(Arms.BY), of -> CohortPicture.of(of.data(), of.arms())),
    MCF(
            "The mean cumulative function: observed, and fitted if a fit is given.",
            List.of(Arms.BY, CheckPlan.REPLICATES, SimulationPlan.SEED),
            CumulativePicture::of),
    CHANGE(
            "Each subject's percent change from baseline.",
            List.of(Arms.BY, PercentChange.BASELINE, PercentChange.BASELINE_RATE, PercentChange.BASELINE_PER),
            ChangePicture::of),
    TRACE(
            "Each chain's draws in order.",
            List.of(Gallery.VARIABLE),
            of -> of.chains().trace()),
    RANK(
            "Histograms of each chain's ranks.",
            List.of(Gallery.VARIABLE),
            of -> of.chains().rank()),
    FOREST("Rate ratios with their intervals.", Interval.OPTIONS, of -> ForestPicture.of(of.fits(), of.interval())),
    TERMS(
            "Each term's effect: a curve, a cycle or a factor's levels.",
            List.of(Gallery.TERM, Interval.LEVEL, Interval.KIND),
            of -> TermsPicture.of(of.fits(), of.options().get(Gallery.TERM), of.interval())),
    BACKGROUND(
            "The fitted background rate over the smoothed rate.",
            Interval.OPTIONS,
            of -> RatePictures.background(of.fits(), of.interval(), of.options().get(Threads.OPTION), of.monitor())),
    PATH(
            "Some subjects' diaries, with their fitted background and likely offspring.",
            List.of(
                    SimulationPlan.SUBJECT.withHelp("Default: three with more events than most."),
                    Interval.LEVEL,
                    Interval.KIND,
                    Threads.OPTION),
            PathPicture::of),
    DECAY("How the risk after an event fades.", Interval.OPTIONS, of -> DecayPicture.of(of.fits(), of.interval())),
    SUBJECTS(
            "Subjects' background rates against their branching ratios.",
            Interval.OPTIONS,
            of -> SubjectsPicture.of(of.fits(), of.interval(), of.names())),
    GROUPS(
            "Check: mean events by covariate group.",
            CheckPlan.OPTIONS,
            of -> CheckPictures.groups(of.checks().table(CheckTable.REPLICATES))),
    STATISTICS(
            "Check: zeros, largest count, autocorrelation and more.",
            CheckPlan.OPTIONS,
            of -> CheckPictures.statistics(of.checkSummary())),
    TRAJECTORIES(
            "Check: some subjects' cumulative events.",
            CheckPlan.OPTIONS,
            of -> CheckPictures.trajectories(of.names().in(of.checks().table(CheckTable.TRAJECTORIES)), of.fits())),
    RESIDUALS(
            "Check: a Q-Q plot of residuals.",
            CheckPlan.OPTIONS,
            of -> CheckPictures.residuals(of.checks().table(CheckTable.QQ), of.fits())),
    FORECAST(
            "Events after the end of some subjects' diaries.",
            Stream.of(ForecastPlan.OPTIONS, SimulationPlan.SHARED, TableOptions.OPTIONS)
                    .<Option<?>>flatMap(List::stream)
                    .toList(),
            of -> {
                ForecastPlan plan = new ForecastPlan(of.options(), of.notes());
                Forecast forecast = Forecasts.of(of.onlyFit(), plan, ForecastTable.STEPS, of.monitor(), of.notes());
                return ForecastPicture.of(
                        forecast,
                        plan,
                        of.data(),
                        of.names().including(ResultRows.of(forecast.table()).distinct("subject")));
            }),
    SENSITIVITY(
            "The estimates if the rate differs in untracked time, or events go unreported.",
            List.of(Interval.LEVEL, Interval.KIND, Sensitivity.FACTORS, Sensitivity.REPORTED, Threads.OPTION),
            of -> SensitivityPicture.of(
                    Sensitivity.table(of.onlyFit(), of.options(), of.monitor(), of.notes()), of.interval()));

    private final String help;
    private final List<Option<?>> options;
    private final Function<Gallery, Drawing> drawing;

    PictureKind(String help, List<Option<?>> options, Function<Gallery, Drawing> drawing) {
        this.help = help;
        this.options = options;
        this.drawing = drawing;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String help() {
        return help;
    }

    public List<Option<?>> options() {
        return options;
    }

    /** Those that data alone give are listed first. */
    public boolean needsFit() {
        return compareTo(TRACE) >= 0;
    }

    /** A picture that has nothing to show is an {@link InputException}. */
    public Drawing draw(Gallery gallery) {
        Drawing drawn = drawing.apply(gallery);
        boolean countsEvents = EnumSet.of(
                        DIARY, RATE, COHORT, MCF, CHANGE, BACKGROUND, PATH, GROUPS, STATISTICS, TRAJECTORIES)
                .contains(this);
        return countsEvents
                ? new Drawing(
                        drawn.title(),
                        drawn.caption() + Phrases.unshown(gallery.data().problem()),
                        drawn.figure(),
                        drawn.table())
                : drawn;
    }
}
