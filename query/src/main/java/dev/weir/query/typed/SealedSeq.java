package dev.weir.query.typed;

import dev.weir.query.content.Loan;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A list that is lent to a fetch function, and notes whether that uses it in any way but to hand it on. */
final class SealedSeq<T> extends VectorView<T> {
    private static final long serialVersionUID = 1;

    private final transient Vector<T> contents;
    private final transient Loan loan;

    private SealedSeq(Vector<T> contents, Loan loan) {
        this.contents = contents;
        this.loan = loan;
    }

    static <T> Seq<T> of(Seq<T> contents, Loan loan) {
        return loan.isExamined() ? contents : new SealedSeq<>(Vector.ofAll(contents), loan);
    }

    /** For the cache itself, which takes the entities without judging them. */
    static <T> Iterable<? extends T> unsealed(Iterable<? extends T> entities) {
        return entities instanceof SealedSeq<? extends T> sealed ? sealed.contents : entities;
    }

    @Override
    Vector<T> vector() {
        loan.examine();
        return contents;
    }
}
