package io.curvepulse.cli.report;

/** The statistics records by column. A column of several periods shows its highest values, so no peak is lost. */
record Rolling(double[] statistic, double[] score, double[] threshold, boolean[] warming) {

    static Rolling of(SeriesLog log, Columns columns) {
        double[] statistic = columns.blanks();
        double[] score = columns.blanks();
        double[] threshold = columns.blanks();
        boolean[] warming = new boolean[columns.count()];
        log.forEachScore(record -> {
            int column = columns.of(record.time());
            warming[column] |= record.warming();
            if (Double.isNaN(statistic[column]) || record.statistic() > statistic[column]) {
                statistic[column] = record.statistic();
            }
            if (Double.isNaN(score[column]) || record.score() > score[column]) {
                score[column] = record.score();
                threshold[column] = record.threshold();
            }
        });
        return new Rolling(Rounding.brief(statistic), Rounding.brief(score), Rounding.brief(threshold), warming);
    }
}
