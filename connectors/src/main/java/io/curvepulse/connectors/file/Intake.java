package io.curvepulse.connectors.file;

import io.curvepulse.connectors.file.sort.Order;
import io.curvepulse.connectors.file.sort.Sorter;
import io.curvepulse.connectors.file.sort.Spool;
import io.curvepulse.connectors.input.InputSink;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Takes what is read from the files. */
final class Intake implements InputSink {
    private final Sorter sorter;
    private final Consumer<Rejection> rejections;

    Intake(Order order, Path scratch, long budget, Consumer<Rejection> rejections) {
        this.sorter = new Sorter(order, scratch, budget);
        this.rejections = rejections;
    }

    @Override
    public void accept(Sourced observation) {
        sorter.add(observation);
    }

    @Override
    public void reject(Rejection rejection) {
        rejections.accept(rejection);
    }

    Spool finish() {
        return sorter.finish();
    }
}
