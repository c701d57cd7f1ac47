package org.mixhawkes.filter;

import java.util.function.IntConsumer;
import org.mixhawkes.data.Diary;
import org.mixhawkes.threads.Threads;

/** Carries particles through a diary, and tells a filter of each thing that the diary says, in order. */
abstract class DiaryFilter {
    final Diary diary;
    final Particles particles;

    DiaryFilter(Diary diary, Particles particles) {
        this.diary = diary;
        this.particles = particles;
    }

    final void takeInDiary() {
        takeInDiary(stretch -> {});
    }

    final void takeInDiary(IntConsumer afterStretch) {
        double[] times = diary.times();
        for (int k = 0, event = 0; k < diary.stretches(); k++) {
            Threads.checkInterrupt();
            double from = diary.edges()[k];
            double to = diary.edges()[k + 1];
            if (!diary.stretch(k).isTracked()) {
                crossGap(k, from, to);
            } else if (diary.stretch(k).isPartial() && !diary.stretch(k).isExact()) {
                seePartialBin(k, from, to);
            } else if (diary.stretch(k).count() > 0) {
                seeCount(k, from, to);
            } else {
                for (; event < times.length && times[event] <= to; from = times[event++]) {
                    seeEvent(k, from, times[event]);
                }
                seeNoMore(k, from, to);
            }
            afterStretch.accept(k);
        }
    }

    abstract void crossGap(int stretch, double from, double to);

    /** A bin with events. */
    abstract void seeCount(int stretch, double from, double to);

    /** A bin that may hold more events than it shows. */
    abstract void seePartialBin(int stretch, double from, double to);

    /** An event with an exact time, and none since {@code from}. */
    abstract void seeEvent(int stretch, double from, double time);

    /** An empty bin, or what follows the last event of an exact stretch. */
    abstract void seeNoMore(int stretch, double from, double to);
}
