package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Statement;
import org.mixhawkes.formula.Syntax;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Span;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/**
 * The top of a study file, or what follows a heading {@code [fit NAME]}.
 *
 * @param name empty for the top
 * @param settings the study's own statements, by the word on their left
 * @param model the statements of the model language
 */
record Section(String name, Map<String, Statement> settings, List<Written> model) {
    private static final Pattern BRACKETED = Pattern.compile("(?md)^\\h*(\\[[^\\n#]*)");
    private static final Pattern HEADING = Pattern.compile("\\[\\h*fit\\h+([\\p{L}\\p{Nd}_.-]{1,60})\\h*]\\h*");
    private static final List<String> MODEL_WORDS = List.of("observed", "background", "offspring", "prior");
    private static final List<String> FIT_WORDS = List.of("sampling");
    private static final List<String> TOP_WORDS = List.of(
            "replicates",
            "seed",
            "scenarios",
            "subjects",
            "covariates",
            "follow_up",
            "tracking",
            "truth",
            "clamp_ratio",
            "target",
            "sampling",
            "interval");

    /** A statement, and all the text up to the next one. */
    record Written(Statement statement, Span extent) {
        boolean isPrior() {
            return statement.prior()
                    || (statement.left() instanceof Expression.Call call
                            && call.function().value().equals("prior"));
        }

        String word() {
            return isPrior()
                    ? "prior"
                    : CallReader.word(statement.left())
                            .orElse(statement.left().span().text());
        }
    }

    private record Heading(String name, int start) {}

    /** The top, then each fit. */
    static List<Section> split(Source source, Faults faults) {
        List<Heading> headings = new ArrayList<>(List.of(new Heading("", 0)));
        Source body = withoutHeadings(source, headings);
        List<Section> sections = headings.stream()
                .map(heading -> new Section(heading.name(), new HashMap<>(), new ArrayList<>()))
                .toList();
        List<Statement> statements = Syntax.parse(body);
        int[] points = body.text().codePoints().toArray();
        int section = 0;
        for (int k = 0; k < statements.size(); k++) {
            Statement statement = statements.get(k);
            int start = start(statement, points);
            int end = k + 1 < statements.size() ? start(statements.get(k + 1), points) : points.length;
            while (section + 1 < headings.size() && headings.get(section + 1).start() < start) {
                section++;
            }
            Section owner = sections.get(section);
            faults.gather(() -> owner.accept(new Written(statement, new Span(body, start, end))));
        }
        return sections;
    }

    /** The file with all but these statements blanked, so that a fault in them is shown at its own line and column. */
    static String textOf(List<Written> statements) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        for (Written written : statements.stream()
                .sorted(Comparator.comparingInt(each -> each.extent().start()))
                .toList()) {
            Span extent = written.extent();
            text.append(blank(new Span(extent.source(), at, extent.start()).text()));
            text.append(extent.text());
            at = extent.end();
        }
        return text.toString();
    }

    List<Written> model(Predicate<Written> filter) {
        return model.stream().filter(filter).toList();
    }

    Optional<Expression> setting(String word) {
        return Optional.ofNullable(settings.get(word)).map(Statement::right);
    }

    private void accept(Written written) {
        Span left = written.statement().left().span();
        String word = written.word();
        List<String> own = name.isEmpty() ? TOP_WORDS : FIT_WORDS;
        if (!name.isEmpty() && (word.equals("observed") || (TOP_WORDS.contains(word) && !own.contains(word)))) {
            throw left.error("'" + word + "' is the same for every fit. Move it above the first [fit NAME].");
        } else if (MODEL_WORDS.contains(word)) {
            model.add(written);
        } else if (!own.contains(word)) {
            List<String> known = new ArrayList<>(own);
            known.addAll(MODEL_WORDS);
            throw left.error("'" + word + "' is not a statement of a study. Expected " + Words.choice(known) + "."
                    + Spelling.suggestion(word, known));
        } else if (settings.put(word, written.statement()) != null) {
            throw left.error("There is already a statement for '" + word + "'. Keep one.");
        }
    }

    private static Source withoutHeadings(Source source, List<Heading> headings) {
        String text = source.text();
        Set<String> names = new HashSet<>();
        StringBuilder body = new StringBuilder();
        Matcher line = BRACKETED.matcher(text);
        while (line.find()) {
            Span span = new Span(source, text.codePointCount(0, line.start(1)), text.codePointCount(0, line.end(1)));
            Matcher heading = HEADING.matcher(line.group(1));
            if (!heading.matches()) {
                throw span.error(
                        "Expected a heading such as [fit simple], on a line of its own. The name is one word.");
            }
            if (!names.add(heading.group(1))) {
                throw span.error("There is already a fit named '" + heading.group(1) + "'. Choose another name.");
            }
            headings.add(new Heading(heading.group(1), span.start()));
            line.appendReplacement(body, blank(line.group()));
        }
        return new Source(source.name(), line.appendTail(body).toString());
    }

    /** The syntax tree keeps no place for the word {@code prior} or for a bracket: go back to the separator. */
    private static int start(Statement statement, int[] points) {
        int start = statement.left().span().start();
        while (start > 0 && points[start - 1] != '\n' && points[start - 1] != ';') {
            start--;
        }
        return start;
    }

    private static String blank(String text) {
        return text.replaceAll("[^\\n]", " ");
    }
}
