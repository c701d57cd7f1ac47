package org.mixhawkes.prediction.backtest;

/**
 * One forecast of one bin.
 *
 * @param chance of at least one event being written down
 * @param logScore the log probability of what the diary then said
 */
record BinForecast(double chance, double logScore) {
    static BinForecast ofYesOrNo(double chance, ScoredBin bin) {
        return new BinForecast(
                chance, bin.seen().count() > 0 ? Math.log(chance) : bin.seen().most() == 0 ? Math.log1p(-chance) : 0);
    }
}
