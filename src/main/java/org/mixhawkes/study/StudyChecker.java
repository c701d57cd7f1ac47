package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Statement;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Target;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.simulation.TrackingProcess;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Words;

/** Checks a study file into its scenarios. It reports the first fault of each statement. */
final class StudyChecker {
    private static final int MAX_SUBJECTS = 1_000_000;
    private static final String ONLY_FIT = "model";
    private static final List<String> REQUIRED = List.of(
            "replicates ~ 100", "subjects ~ 200", "follow_up ~ 365", "truth ~ values(shape = 0.9, decay = 0.6, ...)");

    private final Source source;
    private final Faults faults = new Faults();
    private final Section top;
    private final List<Section> fits;

    private StudyChecker(Source source) {
        this.source = source;
        List<Section> sections = Section.split(source, faults);
        top = sections.get(0);
        fits = sections.size() > 1
                ? sections.subList(1, sections.size())
                : List.of(new Section(ONLY_FIT, Map.of(), List.of()));
    }

    static Study check(Source source) {
        return new StudyChecker(source).study();
    }

    private Study study() {
        Optional<Model> stated = attempt(() -> parse(top.model()));
        Optional<ScenarioGrid> grid = attempt(() -> ScenarioGrid.of(top.setting("scenarios")));
        Optional<Integer> replicates = top.setting("replicates")
                .flatMap(value -> attempt(() -> CallReader.whole(value, "'replicates'", 1, Study.MAX_REPLICATES)));
        Optional<Integer> seed = top.setting("seed")
                .flatMap(value -> attempt(() -> CallReader.whole(value, "'seed'", 0, Integer.MAX_VALUE)));
        faults.stopIfAny();
        REQUIRED.forEach(example -> faults.gather(() -> require(example)));
        Model maker = parse(top.model(written -> !written.isPrior()));
        List<Optional<Model>> models = fits.stream()
                .map(fit -> attempt(() -> variant(stated.orElseThrow(), fit)))
                .toList();
        faults.stopIfAny();
        List<Scenario> scenarios = new ArrayList<>();
        for (Map<String, String> levels : grid.orElseThrow().combinations()) {
            Resolved resolved = new Resolved(grid.orElseThrow(), levels);
            List<Analysis> analyses = new ArrayList<>();
            for (int k = 0; k < fits.size(); k++) {
                analyses.add(analysis(fits.get(k), models.get(k).orElseThrow(), resolved));
            }
            scenarios.add(new Scenario(levels, seed.orElse(1), cohort(maker, resolved), analyses));
        }
        grid.orElseThrow().requireUsed(varyingSettings());
        return new Study(source, grid.orElseThrow(), scenarios, replicates.orElseThrow(), Shelf.NONE);
    }

    private void require(String example) {
        String word = example.substring(0, example.indexOf(' '));
        if (top.setting(word).isEmpty()) {
            throw new InputException(
                    source.name() + ": The study has no statement for '" + word + "'. Add one such as: " + example);
        }
    }

    /** The top's model with a fit's own statements in place, parsed from where each was written. */
    private Model variant(Model stated, Section fit) {
        List<String> replaced = fit.model().stream().map(Section.Written::word).toList();
        List<Section.Written> statements =
                new ArrayList<>(top.model(written -> !written.isPrior() && !replaced.contains(written.word())));
        statements.addAll(fit.model());
        Model own = parse(statements);
        Model revised = stated.revise(Section.textOf(fit.model()));
        // A model keeps its priors in the order of their statements.
        List<Target> targets = List.copyOf(stated.priors().keySet());
        List<Section.Written> priors = top.model(Section.Written::isPrior);
        for (int k = 0; k < targets.size(); k++) {
            if (revised.priors().containsKey(targets.get(k)) && !own.priors().containsKey(targets.get(k))) {
                statements.add(priors.get(k));
            }
        }
        return parse(statements);
    }

    private Model parse(List<Section.Written> statements) {
        return Model.parse(Section.textOf(statements), source.name());
    }

    private Analysis analysis(Section fit, Model model, Resolved resolved) {
        Section sampling = fit.setting("sampling").isPresent() ? fit : top;
        return new Analysis(
                fit.name(),
                model,
                resolved.read(sampling, "sampling", Chains::read).orElse(Chains.DEFAULT),
                resolved.read(top, "interval", StudyChecker::interval).orElse(Interval.DEFAULT));
    }

    private Cohort cohort(Model maker, Resolved resolved) {
        Optional<Truth> truth = resolved.read(top, "truth", Truth::new);
        Optional<Integer> size = resolved.read(top, "subjects", value -> size(value, maker));
        Optional<Map<String, Covariate>> covariates =
                resolved.read(top, "covariates", value -> covariates(value, maker));
        Optional<Double> followUp = resolved.read(top, "follow_up", value -> followUp(value, maker.observed()));
        Optional<TrackingProcess> tracking = resolved.read(
                top, "tracking", value -> tracking(value, maker.observed().layout()));
        Optional<Double> clamp = resolved.read(top, "clamp_ratio", value -> clamp(value, maker));
        Optional<EffectTarget> target = resolved.read(top, "target", EffectTarget::read);
        faults.stopIfAny();
        return new Cohort(
                maker,
                truth.orElseThrow(),
                size.orElseThrow(),
                covariates.orElse(Map.of()),
                followUp.orElseThrow(),
                tracking.orElse(new TrackingProcess(0, 0)),
                clamp.orElse(Double.POSITIVE_INFINITY),
                target);
    }

    private List<Expression> varyingSettings() {
        List<Statement> statements = new ArrayList<>(top.settings().values());
        statements.remove(top.settings().get("scenarios"));
        fits.forEach(fit -> statements.addAll(fit.settings().values()));
        return statements.stream().map(Statement::right).toList();
    }

    private static int size(Expression value, Model maker) {
        int size = CallReader.whole(value, "'subjects'", 1, MAX_SUBJECTS);
        if (size > 1) {
            requireSubjects(value, maker);
        }
        return size;
    }

    private static void requireSubjects(Expression value, Model maker) {
        if (maker.observed().subject().isEmpty()) {
            throw value.span().error("The model's data are one series. Add subject = id to the observed statement.");
        }
    }

    private static Map<String, Covariate> covariates(Expression value, Model maker) {
        Expression.Call call = CallReader.call(value, "a list of covariates", "independent");
        requireSubjects(value, maker);
        Map<String, Covariate> covariates = new LinkedHashMap<>();
        for (NamedArguments.Entry entry :
                NamedArguments.of(call, "independent(x = bernoulli(0.4), age = normal(40, 12))")) {
            if (maker.observed().subject().orElseThrow().equals(entry.key())) {
                throw entry.name().span().error("'" + entry.key() + "' names the subjects. Choose another name.");
            }
            covariates.put(entry.key(), Covariate.read(entry.value()));
        }
        return covariates;
    }

    private static double followUp(Expression value, Observed observed) {
        Layout layout = observed.layout();
        double length = CallReader.positive(value, "'follow_up'");
        if (layout instanceof Layout.Counts counts
                && Math.abs(Math.IEEEremainder(length, counts.width())) > 1e-9 * length) {
            throw value.span()
                    .error("This is not a whole number of bins of width " + Words.number(counts.width()) + ".");
        }
        if (layout instanceof Layout.Times times
                && times.end() instanceof End.Common end
                && observed.commonOrigin().isEmpty()
                && end.time() != length) {
            throw value.span().error("The observed statement ends follow-up at " + end + ". Make the two agree.");
        }
        return length;
    }

    private static TrackingProcess tracking(Expression value, Layout layout) {
        CallReader arguments = new CallReader(
                CallReader.call(value, "a tracking process", "two_state"),
                "two_state(missing = 0.5, dropout = 0.0008)",
                "missing",
                "dropout");
        TrackingProcess tracking = new TrackingProcess(belowOne(arguments, "missing"), belowOne(arguments, "dropout"));
        if (layout instanceof Layout.Times times
                && (tracking.missing() > 0 || (tracking.dropout() > 0 && times.end() instanceof End.Common))) {
            throw value.span()
                    .error(
                            "times(...) cannot record this. For exact times with gaps or dropout, write observed ~ intervals(status, start = a, stop = b, subject = id).");
        }
        return tracking;
    }

    private static double belowOne(CallReader arguments, String parameter) {
        double value = arguments.optional(parameter).isPresent() ? arguments.finite(parameter) : 0;
        if (value < 0 || value >= 1) {
            throw arguments
                    .required(parameter)
                    .span()
                    .error("'" + parameter + "' must be at least 0 and below 1, but is " + Words.number(value) + ".");
        }
        return value;
    }

    private static double clamp(Expression value, Model maker) {
        if (!(maker.offspring() instanceof Offspring.Exponential offspring && offspring.randomEffect())) {
            throw value.span().error("'clamp_ratio' limits the offspring's random effect, but the model has none.");
        }
        return CallReader.positive(value, "'clamp_ratio'");
    }

    private static Interval interval(Expression value) {
        Expression.Call call = CallReader.call(value, "a kind of interval", "hdi", "eti");
        return new Interval(
                new CallReader(call, "hdi(0.95)", "level").share("level"),
                Interval.Kind.named(call.function().value()));
    }

    private <T> Optional<T> attempt(Supplier<T> reading) {
        List<T> result = new ArrayList<>();
        faults.gather(() -> result.add(reading.get()));
        return result.stream().findFirst();
    }

    /** Reads settings as they are in one scenario. */
    private final class Resolved {
        private final ScenarioGrid grid;
        private final Map<String, String> levels;

        Resolved(ScenarioGrid grid, Map<String, String> levels) {
            this.grid = grid;
            this.levels = levels;
        }

        /** Nothing if the setting is absent, or faulty. */
        <T> Optional<T> read(Section section, String word, Function<Expression, T> reader) {
            return section.setting(word).flatMap(value -> attempt(() -> reader.apply(grid.resolve(value, levels))));
        }
    }
}
