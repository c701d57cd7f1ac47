package org.mixhawkes.gateway;

import java.util.Optional;
import org.mixhawkes.study.FigureFile;
import org.mixhawkes.study.Ledger;
import org.mixhawkes.study.Performance;
import org.mixhawkes.study.PointEstimate;
import org.mixhawkes.study.Runner;
import org.mixhawkes.study.Study;
import org.mixhawkes.threads.Threads;

/** A simulation study, whose file or text crosses as a model's does. It gives the tables "summary" and "fits". */
final class StudyCommands {
    private StudyCommands() {}

    static void study(Request request, Reply reply) {
        Options options = request.options();
        PointEstimate kind = options.text("estimate").map(PointEstimate::named).orElse(PointEstimate.MEAN);
        Runner runner = Runner.threads(options.integer("threads").orElse(Threads.available()));
        Optional<FigureFile> figure = options.path("plot").map(FigureFile::new);
        Study stated = options.path("model_file")
                .map(Study::read)
                .or(() -> options.text("model_text").map(text -> Study.parse(text, "study")))
                .orElseThrow(() -> Options.missing("study"));
        Study sized = options.integer("replicates").map(stated::withReplicates).orElse(stated);
        Ledger ledger = new Ledger(options.path("keep").map(sized::keptIn).orElse(sized), request.notes());
        Performance performance =
                (options.isSet("run") ? ledger.complete(runner, request.progress()) : ledger).performance();
        reply.tables().put("summary", performance.summary(kind));
        reply.tables().put("fits", performance.fits());
        figure.ifPresent(place -> place.write(performance.figure(kind)));
    }
}
