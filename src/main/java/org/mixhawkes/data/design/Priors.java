package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Family;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Target;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Gives every parameter its prior: the most specific one that the model states, or a default scaled to the data. */
public final class Priors {
    private static final double SLOPE_SD = 2.5;
    private static final double LOG_RATE_SD = 5;
    private static final double LOG_RATIO_MEAN = -1;
    private static final double LOG_RATIO_SD = 2;
    private static final double LOG_DECAY_SD = 2.5;

    /** Exponential, so that the sd may be as good as 0. It passes 1.5 with a chance of 5%. */
    private static final Prior GROUP_SD = new Prior.Gamma(1, 2);

    private final Model model;
    private final List<Subject> subjects;
    private final Exposure exposure;
    private final Encoding encoding;

    /** The model has its defaults written out. */
    public Priors(Model model, List<Subject> subjects, Exposure exposure, Encoding encoding) {
        this.model = model;
        this.subjects = subjects;
        this.exposure = exposure;
        this.encoding = encoding;
    }

    /** The prior of the shape or a precision, if the model has that parameter. */
    public Optional<ParameterPrior> stated(Target target) {
        return Optional.ofNullable(model.priors().get(target)).map(ParameterPrior::onExp);
    }

    public ParameterPrior decay() {
        return of(
                Parameter.DECAY,
                () -> exposure.binWidth().isPresent()
                        ? new Prior.Gamma(2, typicalLag())
                        : new Prior.LogNormal(-StrictMath.log(typicalLag()) + 0.0, LOG_DECAY_SD));
    }

    /** The prior that the model states, or else a default from the data, which is learned once. */
    ParameterPrior of(Parameter parameter, Supplier<Prior> byDefault) {
        return stated(parameter.target()).orElseGet(() -> ParameterPrior.onExp(learn(parameter.word(), byDefault)));
    }

    public Regression regression(DesignMatrix design) {
        Part part = design.part();
        List<DesignMatrix.Coefficient> coefficients = design.coefficients();
        requireKnownNames(design);
        DesignMoments moments = new DesignMoments(subjects, part, coefficients.size());
        List<ParameterPrior> priors = new ArrayList<>();
        for (DesignMatrix.Coefficient coefficient : coefficients) {
            int column = priors.size();
            priors.add(stated(part, coefficient)
                    .orElseGet(() -> ParameterPrior.onValue(
                            learn(part.word() + "_" + coefficient.name(), () -> byDefault(design, column, moments)))));
        }
        Optional<Regression.Anchor> anchor = Optional.empty();
        if (design.expansion().intercept() && stated(part, coefficients.get(0)).isEmpty()) {
            List<Double> centre = encoding.numbers(
                    "anchor " + part.word(),
                    () -> Arrays.stream(moments.mean()).boxed().toList());
            anchor = Optional.of(new Regression.Anchor(
                    centre.stream().mapToDouble(Double::doubleValue).toArray(),
                    encoding.number("anchor time", this::meanFollowUp)));
        }
        return new Regression(
                coefficients.stream().map(DesignMatrix.Coefficient::name).toList(),
                List.copyOf(priors),
                anchor,
                stated(Target.precision(part)),
                IntStream.range(0, design.groups().size())
                        .mapToObj(group -> grouping(design, group))
                        .toList());
    }

    private Grouping grouping(DesignMatrix design, int group) {
        GroupLevels own = design.groups().get(group);
        String name = Expansion.sdName(design.part(), own.column());
        return new Grouping(
                design.part(),
                own.column(),
                own.levels(),
                own.fitted(),
                design.coefficients().size() + group,
                design.firstEffect(group),
                stated(Target.named(name)).orElseGet(() -> ParameterPrior.onExp(learn(name, () -> GROUP_SD))));
    }

    private Prior byDefault(DesignMatrix design, int column, DesignMoments moments) {
        boolean background = design.part() == Part.BACKGROUND;
        double level = (background ? StrictMath.log(exposure.rate()) : LOG_RATIO_MEAN) - moments.meanOffset();
        double levelSd = background ? LOG_RATE_SD : LOG_RATIO_SD;
        if (design.expansion().intercept() && column == 0) {
            return new Prior.Normal(level, levelSd);
        }
        // With no intercept there is no anchor, so the prior must itself allow for the shape's and the decay's share.
        double bareLevel = background ? level : level - StrictMath.log(typicalLag());
        double trend = stated(Target.shape()).isPresent() ? Math.abs(StrictMath.log(meanFollowUp())) : 0;
        double bareSd = background ? levelSd + trend : StrictMath.hypot(levelSd, LOG_DECAY_SD);
        if (design.coefficients().get(column).baseline()) {
            return new Prior.Normal(bareLevel, bareSd);
        }
        if (design.coefficients().stream().noneMatch(DesignMatrix.Coefficient::baseline)) {
            double size = moments.isBinary(column) ? 1 : moments.rootMeanSquare(column);
            return new Prior.Normal(0, (Math.abs(bareLevel) + bareSd) / size);
        }
        boolean unscaled = moments.isBinary(column) || moments.sd(column) == 0;
        return new Prior.Normal(0, unscaled ? SLOPE_SD : SLOPE_SD / moments.sd(column));
    }

    private double meanFollowUp() {
        return exposure.followUp() / exposure.subjects();
    }

    private double typicalLag() {
        return exposure.binWidth()
                .orElseGet(() -> exposure.typicalGap(
                        subjects.stream().map(Subject::diary).toList()));
    }

    private Prior learn(String parameter, Supplier<Prior> byDefault) {
        String key = "prior " + parameter;
        if (!encoding.numbers().containsKey(key)) {
            Family.Call call = Family.Call.of(byDefault.get());
            if (!call.values().stream().allMatch(Double::isFinite)
                    || (call.values().size() > 1 && call.values().get(1) <= 0)) {
                throw new InputException("The values behind " + parameter + " are too large or too small to work with."
                        + " Express them in another unit.");
            }
            encoding.numbers().put(key, call.values());
            encoding.words().put(key, List.of(call.family().word()));
        }
        Family family = Family.valueOf(
                encoding.words().getOrDefault(key, List.of()).get(0).toUpperCase(Locale.ROOT));
        return new Family.Call(family, encoding.numbers().getOrDefault(key, List.of())).prior();
    }

    private Optional<ParameterPrior> stated(Part part, DesignMatrix.Coefficient coefficient) {
        List<Target.Coefficients> targets = targets(part)
                .filter(target -> specificity(target, coefficient) > 0)
                .sorted(Comparator.comparingInt(target -> -specificity(target, coefficient)))
                .toList();
        if (targets.size() > 1
                && specificity(targets.get(0), coefficient) == specificity(targets.get(1), coefficient)) {
            throw model.errorAt(targets.get(1), "This names the same coefficient as " + targets.get(0) + ". Keep one.");
        }
        return targets.stream()
                .findFirst()
                .map(target -> new ParameterPrior(
                        Objects.requireNonNull(model.priors().get(target)),
                        target.exponentiated() ? ParameterPrior.Scale.EXP : ParameterPrior.Scale.IDENTITY));
    }

    private Stream<Target.Coefficients> targets(Part part) {
        return model.priors().keySet().stream()
                .flatMap(target -> target instanceof Target.Coefficients own && own.part() == part
                        ? Stream.of(own)
                        : Stream.empty());
    }

    /** 3 for the coefficient's own name, 2 for its term's, 1 for the whole part, and 0 for another's. */
    private static int specificity(Target.Coefficients target, DesignMatrix.Coefficient coefficient) {
        if (target.name().isEmpty()) {
            return 1;
        }
        String name = target.name().get().replace("`", "");
        String own = coefficient.name().replace("`", "");
        if (name.equals(own) || name.equals(target.part().word() + "_" + own)) {
            return 3;
        }
        return name.equals(coefficient.term().replace("`", "")) ? 2 : 0;
    }

    private void requireKnownNames(DesignMatrix design) {
        List<String> names = design.coefficients().stream()
                .map(DesignMatrix.Coefficient::name)
                .toList();
        targets(design.part()).forEach(target -> {
            if (target.name().isPresent()
                    && design.coefficients().stream().allMatch(own -> specificity(target, own) == 0)) {
                throw model.errorAt(
                        target,
                        "The " + design.part().word() + " has no coefficient or term '"
                                + target.name().get() + "'."
                                + Spelling.suggestion(target.name().get(), names) + " Its coefficients are "
                                + Words.list(names) + ".");
            }
        });
    }
}
