package io.curvepulse.connectors.file.table;

import io.curvepulse.connectors.file.cell.DateForm;
import io.curvepulse.connectors.file.cell.NumberText;
import io.curvepulse.connectors.file.text.Progress;
import io.curvepulse.connectors.file.text.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first pass over tables of one header. It sees every row, because any row may be the one that decides. */
final class Survey {
    /** What one file shows by itself. */
    static final class OfFile {
        final Table table;
        final DateTally dates = new DateTally();
        /** The lines of the first and the last row with a time. Titles and footers lie outside them. */
        long firstLine = Long.MAX_VALUE;

        long lastLine;
        /** Cells that need a decimal comma, less those that need a decimal point. */
        long commaVotes;

        long rows;
        long shortRows;
        long rowsEndingEmpty;

        OfFile(Table table) {
            this.table = table;
        }

        /** Whether the program that wrote the file leaves out the empty cells at a row's end. */
        boolean dropsEmptyEnds() {
            // Between runs of spaces an empty cell leaves no trace, so there is no telling which one is missing.
            return table.separator() != ' ' && rowsEndingEmpty == 0 && shortRows > 2 && 50 * shortRows > rows;
        }
    }

    final Header header;
    final TimeColumns time;
    final List<OfFile> files = new ArrayList<>();
    final ColumnTally[] columns;
    final DateTally dates = new DateTally();
    final ClockTally clocks = new ClockTally();
    final TimeSample sample = new TimeSample();

    private final RowTime rowTime;
    private final NumberText number;
    private final int[] others;
    private final long[] scratch = new long[DateForm.values().length];

    Survey(List<Table> tables, TableSettings settings, Progress progress) {
        header = tables.get(0).header();
        time = TimeColumns.of(tables.get(0), settings);
        columns = new ColumnTally[header.size()];
        Arrays.setAll(columns, column -> new ColumnTally());
        rowTime = new RowTime(time);
        number = new NumberText(settings.missing());
        List<Integer> timeColumns = time.all();
        others = header.where(column -> !timeColumns.contains(column)).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        for (Table table : tables) {
            OfFile file = new OfFile(table);
            files.add(file);
            table.forEachRow(progress, row -> add(file, row));
        }
    }

    private void add(OfFile file, Row row) {
        if (row.extent() > header.size() || !rowTime.read(row)) {
            return;
        }
        DateTally.dates(rowTime.text(), scratch);
        file.dates.add(scratch, rowTime, row.line());
        dates.add(scratch, rowTime, row.line());
        clocks.add(scratch, rowTime);
        sample.add(rowTime.cells(), file.table.file(), row);
        file.firstLine = Math.min(file.firstLine, row.line());
        file.lastLine = row.line();
        file.rows++;
        if (row.size() < header.size()) {
            file.shortRows++;
        } else if (row.isEmpty(header.size() - 1)) {
            file.rowsEndingEmpty++;
        }
        for (int column : others) {
            NumberText.Kind kind = columns[column].add(row, column, number);
            file.commaVotes += kind == NumberText.Kind.COMMA ? 1 : kind == NumberText.Kind.POINT ? -1 : 0;
        }
    }

    long rows() {
        return files.stream().mapToLong(file -> file.rows).sum();
    }
}
