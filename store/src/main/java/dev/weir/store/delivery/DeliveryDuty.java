package dev.weir.store.delivery;

/** What a thread owes after it has handed {@link Delivery} some work. It must pass this to {@code perform}. */
public enum DeliveryDuty {
    /** Somebody else is delivering, and will get to it. */
    NONE,
    /** This thread is the deliverer, and its commit is next without having been queued. */
    OWN_COMMIT,
    /** This thread is the deliverer, and the work is in the queue. */
    QUEUE
}
