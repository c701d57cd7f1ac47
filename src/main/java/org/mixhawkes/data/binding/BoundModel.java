package org.mixhawkes.data.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.EncodingJson;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.data.design.CovariateChanges;
import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.Evaluator;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.design.Priors;
import org.mixhawkes.data.design.Profiles;
import org.mixhawkes.data.design.TermEffect;
import org.mixhawkes.data.design.TermEffects;
import org.mixhawkes.data.design.TimeColumns;
import org.mixhawkes.data.design.WanderingDefaults;
import org.mixhawkes.data.diary.DiaryReader;
import org.mixhawkes.data.layout.LayoutAdvice;
import org.mixhawkes.data.layout.LongForm;
import org.mixhawkes.data.review.Review;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Target;
import org.mixhawkes.model.Variable;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A model with its data: the problem for the sampler, and all that is needed to explain, store and reuse it. */
public final class BoundModel {
    private static final Covariates NO_OFFSPRING = Covariates.constant(new double[0], 0);

    private final Model given;
    private final Model model;
    private final Encoding encoding;
    private final Origin origin;
    private final TimeColumns time;

    /** The user's columns, and the same with those of the terms in time. */
    private final Frame plain;

    private final Frame frame;

    private final List<DesignMatrix> designs = new ArrayList<>();
    private final Exposure exposure;
    private final Problem problem;

    /** What is kept of the user's tables. */
    private record Origin(
            Optional<Sheet.Used> diary,
            Optional<Sheet.Used> subjects,
            OptionalDouble width,
            String unit,
            List<Optional<LocalClock>> clocks) {}

    private BoundModel(
            Model given, Model model, Encoding encoding, Origin origin, Frame plain, double ahead, Notes notes) {
        this.given = given;
        this.model = model;
        this.encoding = encoding;
        this.origin = origin;
        this.plain = plain;
        List<Expansion> parts = Reading.parts(model);
        exposure = Exposure.of(plain.tracks().stream().map(Frame.Track::diary).toList(), origin.width());
        time = new TimeColumns(
                model,
                parts,
                exposure,
                origin.unit(),
                origin.clocks().stream().anyMatch(Optional::isPresent),
                encoding);
        frame = time.added(plain, origin.clocks(), ahead);
        Evaluator evaluator = new Evaluator(model, frame, encoding, notes);
        designs.add(new DesignMatrix(
                Part.BACKGROUND, parts.get(0), model.background().breaks(), evaluator, frame.size()));
        if (parts.size() > 1) {
            designs.add(new DesignMatrix(Part.OFFSPRING, parts.get(1), List.of(), evaluator, frame.size()));
        }
        List<Subject> subjects = frame.tracks().stream()
                .map(track -> new Subject(
                        track.id(),
                        track.diary(),
                        designs.get(0).covariates(track),
                        designs.size() > 1 ? designs.get(1).covariates(track) : NO_OFFSPRING))
                .toList();

        Priors priors = new Priors(model, subjects, exposure, encoding);
        problem = new Problem(
                subjects,
                priors.stated(Target.shape()),
                priors.regression(designs.get(0)),
                model.offspring() instanceof Offspring.Exponential offspring
                        ? Optional.of(new Problem.Offspring(
                                priors.decay(), priors.regression(designs.get(1)), offspring.maxRatio()))
                        : Optional.empty(),
                new WanderingDefaults(model, exposure, encoding, origin.unit()).wandering(priors),
                priors.stated(Parameter.REPORTED.target()));
    }

    private BoundModel(BoundModel other, Problem changed) {
        given = other.given;
        model = other.model;
        encoding = other.encoding;
        origin = other.origin;
        plain = other.plain;
        frame = other.frame;
        time = other.time;
        designs.addAll(other.designs);
        exposure = other.exposure;
        problem = changed;
    }

    /** For a refit that is summarised and never saved: the model's text and tables no longer say all of the problem. */
    public BoundModel withProblem(Problem changed) {
        return new BoundModel(this, changed);
    }

    /** Reads the data and learns levels, centres and default priors. The data need not be enough for a fit. */
    public static BoundModel bind(Model model, InputTable diary, Optional<InputTable> subjects, Notes notes) {
        Model complete = model.withDefaults();
        Encoding encoding = Encoding.blank();
        encoding.word("model", complete::toString);
        try {
            LongForm tables = LongForm.of(model, Optional.of(diary), subjects, encoding, notes);
            Inputs inputs = tables.inputs(model);
            Review.beforeReading(complete, Reading.parts(complete), inputs);
            BoundModel bound = read(model, complete, inputs, Reading.Untracked.DROPPED, encoding, notes);
            LayoutAdvice.warn(model, tables, notes);
            Review.terms(complete, bound.reviewed(inputs, notes).frame, bound.designs, notes);
            return bound;
        } catch (InputException fault) {
            throw StartingModel.advice(diary, subjects).explained(fault, model);
        }
    }

    /** Binds a fit's stored tables as they were first bound, with the defaults of the release that made the fit. */
    public static BoundModel rebind(Model model, String encodingJson, Table diary, Optional<Table> subjects) {
        Encoding encoding = EncodingJson.read(encodingJson);
        Model complete =
                Model.parse(encoding.word("model", () -> model.withDefaults().toString()), "the fit's model");
        return read(
                model, complete, stored(complete, diary, subjects), Reading.Untracked.DROPPED, encoding, new Notes());
    }

    /**
     * Other subjects, with this binding's levels, centres and priors. One with no tracked time has {@link Diary#EMPTY}.
     * With no diary, a subjects table that has no column of ids is numbered by row.
     */
    public BoundModel bindNew(Optional<InputTable> diary, Optional<InputTable> subjects, Notes notes) {
        Encoding known = encoding.copy();
        Inputs inputs = LongForm.of(given, diary, subjects, known, notes).inputs(given);
        return read(given, model, inputs, Reading.Untracked.KEPT, known, notes).reviewed(inputs, notes);
    }

    private BoundModel reviewed(Inputs inputs, Notes notes) {
        Review.diaries(model, inputs, plain, origin.unit(), notes);
        return this;
    }

    /** The same subjects, with these columns at these values from the end of each one's diary on. */
    public BoundModel withCovariatesAfterEnd(Map<String, String> values) {
        return new BoundModel(
                given,
                model,
                encoding.copy(),
                origin,
                CovariateChanges.after(plain, values, Diary::end),
                0,
                new Notes());
    }

    /** The same subjects, with these columns at these values after one time, and terms in time that reach another. */
    public BoundModel withCovariates(Map<String, String> values, double after, double until) {
        double shortest = plain.tracks().stream()
                .mapToDouble(track -> track.diary().end())
                .min()
                .orElseThrow();
        return new BoundModel(
                given,
                model,
                encoding.copy(),
                origin,
                CovariateChanges.after(plain, values, diary -> after),
                Math.max(0, until - shortest),
                new Notes());
    }

    /** The first subject alone, if these columns enter no term with anything else, and so act on all subjects alike. */
    public Optional<BoundModel> oneForAll(Set<String> columns) {
        return designs.stream().anyMatch(design -> columns.stream().anyMatch(design.expansion()::mixes))
                ? Optional.empty()
                : Optional.of(some(List.of(0), Double.POSITIVE_INFINITY, encoding.copy()));
    }

    /** Each subject's first value of one of the {@link #factorLevels}. */
    public List<String> levelsAtStart(String column) {
        return CovariateChanges.atStart(plain, column);
    }

    /** The levels of each of the user's columns that is a factor, a logical or 0/1, with the reference first. */
    public Map<String, List<String>> factorLevels() {
        return CovariateChanges.levels(plain, designs, encoding);
    }

    /** The data up to a time, and the whole diaries of the same subjects as read with what was learned from those. */
    public record Split(BoundModel early, BoundModel whole) {}

    /** Subjects with no tracked time before then are left out. Neither binding may be saved, for its tables are not cut. */
    public Split splitAt(double end) {
        List<Integer> kept = IntStream.range(0, plain.tracks().size())
                .filter(k -> plain.tracks().get(k).diary().upTo(end).stretches() > 0)
                .boxed()
                .toList();
        if (kept.isEmpty()) {
            throw new InputException(
                    "No subject has a whole bin of tracked time by " + Words.number(end) + ". Give a later time.");
        }
        Encoding learned = Encoding.blank();
        BoundModel early = some(kept, end, learned);
        return new Split(early, some(kept, Double.POSITIVE_INFINITY, learned.copy()));
    }

    private BoundModel some(List<Integer> kept, double end, Encoding known) {
        Origin theirs = new Origin(
                origin.diary(),
                origin.subjects(),
                origin.width(),
                origin.unit(),
                origin.clocks().isEmpty()
                        ? List.of()
                        : kept.stream().map(origin.clocks()::get).toList());
        return new BoundModel(given, model, known, theirs, plain.upTo(kept, end), 0, new Notes());
    }

    /** Terms in time hold only to the end of each diary. In this copy they go on for so much longer. */
    public BoundModel reaching(double ahead) {
        return time.isEmpty() ? this : new BoundModel(given, model, encoding.copy(), origin, plain, ahead, new Notes());
    }

    /** Whether a column of the data changes within a subject. */
    public boolean hasChangingCovariates() {
        return plain.tracks().stream().anyMatch(track -> track.ends().length > 1);
    }

    private static BoundModel read(
            Model given, Model model, Inputs inputs, Reading.Untracked untracked, Encoding encoding, Notes notes) {
        Reading reading = Reading.of(model, inputs, untracked, encoding, notes);
        Origin origin = new Origin(
                inputs.diary().map(Sheet::used),
                inputs.baseline().map(Sheet::used),
                reading.reader().map(DiaryReader::width).orElse(OptionalDouble.empty()),
                encoding.word("time unit", () -> reading.reader().orElseThrow().unitName()),
                reading.clocks(model));
        return new BoundModel(given, model, encoding, origin, reading.frame(), 0, notes);
    }

    private static Inputs stored(Model model, Table diary, Optional<Table> subjects) {
        return new Inputs(
                model,
                Optional.of(InputTable.of(diary, "the fit's diary")),
                subjects.map(table -> InputTable.of(table, "the fit's subjects")));
    }

    /** Refuses data with no events, a factor with one level, and collinear terms. */
    public void requireFittable(Notes notes) {
        Fittability.requireEvents(exposure);
        for (DesignMatrix design : designs) {
            Fittability.requireTwoLevels(model, design);
            Fittability.requireFullRank(
                    problem.subjects(), design, description().regression(design));
        }
    }

    /** The multipliers that another background would have on these data. */
    public Wandering wanderingOf(Background other) {
        Model revised = model.revise("background ~ " + other).withDefaults();
        Encoding learned = encoding.copy();
        return new WanderingDefaults(revised, exposure, learned, origin.unit())
                .wandering(new Priors(revised, problem.subjects(), exposure, learned));
    }

    public Problem problem() {
        return problem;
    }

    /** The model as it was given. */
    public Model model() {
        return given;
    }

    /** The model with every default and prior written out, for a reader. */
    public String modelText() {
        return description().modelText();
    }

    /** How the data were understood. */
    public String describe() {
        return description().full() + (time.isEmpty() ? "" : "\n" + time.describe());
    }

    public String brief() {
        return description().brief() + time.describe();
    }

    /** In the singular: "day", "hour", or "time unit" where nothing says. */
    public String timeUnit() {
        return origin.unit();
    }

    /** The median width of a bin, or nothing for exact times. */
    public OptionalDouble binWidth() {
        return exposure.binWidth();
    }

    /** A label such as "sex: M vs F" for each of the part's columns. */
    public List<String> labels(Part part) {
        return design(part).stream()
                .flatMap(design -> design.coefficients().stream())
                .map(DesignMatrix.Coefficient::label)
                .toList();
    }

    /** The part's columns but those of curves, whose coefficients mean nothing one by one. */
    public List<Integer> readableColumns(Part part) {
        return design(part)
                .map(design -> IntStream.range(0, design.coefficients().size())
                        .filter(column -> !design.isOfCurve(column))
                        .boxed()
                        .toList())
                .orElse(List.of());
    }

    /** The part's splines and polynomials, as written. */
    public List<String> smoothTerms(Part part) {
        return variables(part)
                .filter(variable -> variable instanceof Curve && !(variable instanceof Curve.Cycle))
                .map(Variable::toString)
                .toList();
    }

    public boolean hasCurvesOrTime(Part part) {
        return variables(part).anyMatch(variable -> variable instanceof Curve || variable instanceof InTime);
    }

    private Stream<Variable> variables(Part part) {
        return design(part).stream().flatMap(design -> design.variables().stream());
    }

    public List<TermEffect> termEffects(Part part) {
        return design(part).map(design -> TermEffects.of(frame, design, time)).orElse(List.of());
    }

    /** The combinations of the offspring's factors and 0/1 columns that occur, or none if it has no covariate. */
    public List<FactorPattern> offspringPatterns() {
        return design(Part.OFFSPRING)
                .map(design -> Profiles.patterns(frame, design))
                .orElse(List.of());
    }

    /** A row for each subject of the problem: {@code subject}, and each variable of the model at time 0. */
    public Table covariates() {
        return Profiles.atStart(frame, designs);
    }

    /** The factors, logicals and 0/1 columns among {@link #covariates}. */
    public List<Column.Labels> groups() {
        return Profiles.groups(frame, designs);
    }

    /** The diary's columns that the model uses, in order of subject and time. */
    public Table diaryTable() {
        return origin.diary().map(Sheet.Used::table).orElseGet(Table::of);
    }

    public Optional<Table> subjectsTable() {
        return origin.subjects().map(Sheet.Used::table);
    }

    /** What was learned from the data, for {@link #rebind}. */
    public String encodingJson() {
        return EncodingJson.write(encoding);
    }

    /** A writer of simulated diaries for a model that came from {@link #bind} or {@link #rebind}. */
    public DiaryWriter writer() {
        Inputs inputs = stored(model, diaryTable(), subjectsTable());
        return new DiaryWriter(
                model, encoding, Reading.of(model, inputs, Reading.Untracked.DROPPED, encoding.copy(), new Notes()));
    }

    private Optional<DesignMatrix> design(Part part) {
        return designs.stream().filter(design -> design.part() == part).findFirst();
    }

    private Description description() {
        return new Description(model, problem, frame, designs, encoding, exposure, origin.unit());
    }
}
