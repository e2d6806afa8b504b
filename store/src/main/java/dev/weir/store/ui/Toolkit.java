package dev.weir.store.ui;

import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/**
 * A toolkit's thread.
 *
 * @param binder the public class, for messages
 * @param remedy the method that gets a caller onto the thread
 */
public record Toolkit(String binder, String remedy, Executor later, BooleanSupplier isCurrent) {

    void require(String operation) {
        if (!isCurrent.getAsBoolean()) {
            throw new IllegalStateException(binder + "." + operation + ": the thread '"
                    + Thread.currentThread().getName() + "' is not the toolkit's. Call it inside " + remedy + ".");
        }
    }

    /** For any thread. */
    void nowOrLater(Runnable work) {
        if (isCurrent.getAsBoolean()) {
            work.run();
        } else {
            later.execute(work);
        }
    }
}
