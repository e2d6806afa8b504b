package dev.weir.query.typed;

import io.vavr.PartialFunction;
import io.vavr.Tuple2;
import io.vavr.Tuple3;
import io.vavr.collection.IndexedSeq;
import io.vavr.collection.Iterator;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that stands for a vector, and behaves as that does. Vavr has no forwarding sequence, so each method that it
 * leaves open is passed on here, and its default methods are made of those.
 */
abstract sealed class VectorView<T> implements IndexedSeq<T> permits SealedSeq, SparseSeq {
    private static final long serialVersionUID = 1;

    abstract Vector<T> vector();

    /** It is serialized as its vector. */
    final Object writeReplace() {
        return vector();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return vector().equals(other);
    }

    @Override
    public int hashCode() {
        return vector().hashCode();
    }

    @Override
    public String toString() {
        return vector().toString();
    }

    @Override
    public Iterator<T> iterator() {
        return vector().iterator();
    }

    @Override
    public boolean isEmpty() {
        return length() == 0;
    }

    @Override
    public IndexedSeq<T> appendAll(Iterable<? extends T> elements) {
        return vector().appendAll(elements);
    }

    @Override
    public IndexedSeq<T> append(T element) {
        return vector().append(element);
    }

    @Override
    public List<T> asJavaMutable() {
        return vector().asJavaMutable();
    }

    @Override
    public IndexedSeq<T> asJavaMutable(Consumer<? super List<T>> action) {
        return vector().asJavaMutable(action);
    }

    @Override
    public List<T> asJava() {
        return vector().asJava();
    }

    @Override
    public IndexedSeq<T> asJava(Consumer<? super List<T>> action) {
        return vector().asJava(action);
    }

    @Override
    public <R> IndexedSeq<R> collect(PartialFunction<? super T, ? extends R> function) {
        return vector().collect(function);
    }

    @Override
    public IndexedSeq<? extends IndexedSeq<T>> combinations() {
        return vector().combinations();
    }

    @Override
    public IndexedSeq<? extends IndexedSeq<T>> combinations(int count) {
        return vector().combinations(count);
    }

    @Override
    public Iterator<? extends IndexedSeq<T>> crossProduct(int count) {
        return vector().crossProduct(count);
    }

    @Override
    public IndexedSeq<T> distinctByKeepLast(Comparator<? super T> order) {
        return vector().distinctByKeepLast(order);
    }

    @Override
    public <U> IndexedSeq<T> distinctByKeepLast(Function<? super T, ? extends U> function) {
        return vector().distinctByKeepLast(function);
    }

    @Override
    public IndexedSeq<T> distinctBy(Comparator<? super T> order) {
        return vector().distinctBy(order);
    }

    @Override
    public <U> IndexedSeq<T> distinctBy(Function<? super T, ? extends U> function) {
        return vector().distinctBy(function);
    }

    @Override
    public IndexedSeq<T> distinct() {
        return vector().distinct();
    }

    @Override
    public IndexedSeq<T> dropRightUntil(Predicate<? super T> predicate) {
        return vector().dropRightUntil(predicate);
    }

    @Override
    public IndexedSeq<T> dropRightWhile(Predicate<? super T> predicate) {
        return vector().dropRightWhile(predicate);
    }

    @Override
    public IndexedSeq<T> dropRight(int count) {
        return vector().dropRight(count);
    }

    @Override
    public IndexedSeq<T> dropUntil(Predicate<? super T> predicate) {
        return vector().dropUntil(predicate);
    }

    @Override
    public IndexedSeq<T> dropWhile(Predicate<? super T> predicate) {
        return vector().dropWhile(predicate);
    }

    @Override
    public IndexedSeq<T> drop(int count) {
        return vector().drop(count);
    }

    @Override
    public IndexedSeq<T> filter(Predicate<? super T> predicate) {
        return vector().filter(predicate);
    }

    @Override
    public <U> IndexedSeq<U> flatMap(Function<? super T, ? extends Iterable<? extends U>> function) {
        return vector().flatMap(function);
    }

    @Override
    public T get(int index) {
        return vector().get(index);
    }

    @Override
    public <C> Map<C, ? extends IndexedSeq<T>> groupBy(Function<? super T, ? extends C> function) {
        return vector().groupBy(function);
    }

    @Override
    public Iterator<? extends IndexedSeq<T>> grouped(int count) {
        return vector().grouped(count);
    }

    @Override
    public boolean hasDefiniteSize() {
        return vector().hasDefiniteSize();
    }

    @Override
    public T head() {
        return vector().head();
    }

    @Override
    public int indexOf(T element, int from) {
        return vector().indexOf(element, from);
    }

    @Override
    public Option<? extends IndexedSeq<T>> initOption() {
        return vector().initOption();
    }

    @Override
    public IndexedSeq<T> init() {
        return vector().init();
    }

    @Override
    public IndexedSeq<T> insertAll(int index, Iterable<? extends T> elements) {
        return vector().insertAll(index, elements);
    }

    @Override
    public IndexedSeq<T> insert(int index, T element) {
        return vector().insert(index, element);
    }

    @Override
    public IndexedSeq<T> intersperse(T element) {
        return vector().intersperse(element);
    }

    @Override
    public boolean isAsync() {
        return vector().isAsync();
    }

    @Override
    public boolean isLazy() {
        return vector().isLazy();
    }

    @Override
    public boolean isTraversableAgain() {
        return vector().isTraversableAgain();
    }

    @Override
    public int lastIndexOf(T element, int end) {
        return vector().lastIndexOf(element, end);
    }

    @Override
    public Seq<T> leftPadTo(int count, T element) {
        return vector().leftPadTo(count, element);
    }

    @Override
    public int length() {
        return vector().length();
    }

    @Override
    public <U> IndexedSeq<U> map(Function<? super T, ? extends U> function) {
        return vector().map(function);
    }

    @Override
    public IndexedSeq<T> orElse(Iterable<? extends T> elements) {
        return vector().orElse(elements);
    }

    @Override
    public IndexedSeq<T> orElse(Supplier<? extends Iterable<? extends T>> supplier) {
        return vector().orElse(supplier);
    }

    @Override
    public IndexedSeq<T> padTo(int count, T element) {
        return vector().padTo(count, element);
    }

    @Override
    public Tuple2<? extends IndexedSeq<T>, ? extends IndexedSeq<T>> partition(Predicate<? super T> predicate) {
        return vector().partition(predicate);
    }

    @Override
    public IndexedSeq<T> patch(int from, Iterable<? extends T> elements, int replaced) {
        return vector().patch(from, elements, replaced);
    }

    @Override
    public IndexedSeq<T> peek(Consumer<? super T> action) {
        return vector().peek(action);
    }

    @Override
    public IndexedSeq<? extends IndexedSeq<T>> permutations() {
        return vector().permutations();
    }

    @Override
    public IndexedSeq<T> prependAll(Iterable<? extends T> elements) {
        return vector().prependAll(elements);
    }

    @Override
    public IndexedSeq<T> prepend(T element) {
        return vector().prepend(element);
    }

    @Override
    public IndexedSeq<T> reject(Predicate<? super T> predicate) {
        return vector().reject(predicate);
    }

    @Override
    public IndexedSeq<T> removeAll(T element) {
        return vector().removeAll(element);
    }

    @Override
    public IndexedSeq<T> removeAll(Iterable<? extends T> elements) {
        return vector().removeAll(elements);
    }

    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public IndexedSeq<T> removeAll(Predicate<? super T> predicate) {
        return vector().removeAll(predicate);
    }

    @Override
    public IndexedSeq<T> removeAt(int index) {
        return vector().removeAt(index);
    }

    @Override
    public IndexedSeq<T> removeFirst(Predicate<T> predicate) {
        return vector().removeFirst(predicate);
    }

    @Override
    public IndexedSeq<T> removeLast(Predicate<T> predicate) {
        return vector().removeLast(predicate);
    }

    @Override
    public IndexedSeq<T> remove(T element) {
        return vector().remove(element);
    }

    @Override
    public IndexedSeq<T> replaceAll(T old, T element) {
        return vector().replaceAll(old, element);
    }

    @Override
    public IndexedSeq<T> replace(T old, T element) {
        return vector().replace(old, element);
    }

    @Override
    public IndexedSeq<T> retainAll(Iterable<? extends T> elements) {
        return vector().retainAll(elements);
    }

    @Override
    public IndexedSeq<T> reverse() {
        return vector().reverse();
    }

    @Override
    public IndexedSeq<T> rotateLeft(int count) {
        return vector().rotateLeft(count);
    }

    @Override
    public IndexedSeq<T> rotateRight(int count) {
        return vector().rotateRight(count);
    }

    @Override
    public <U> IndexedSeq<U> scanLeft(U zero, BiFunction<? super U, ? super T, ? extends U> function) {
        return vector().scanLeft(zero, function);
    }

    @Override
    public <U> IndexedSeq<U> scanRight(U zero, BiFunction<? super T, ? super U, ? extends U> function) {
        return vector().scanRight(zero, function);
    }

    @Override
    public IndexedSeq<T> scan(T zero, BiFunction<? super T, ? super T, ? extends T> function) {
        return vector().scan(zero, function);
    }

    @Override
    public IndexedSeq<T> shuffle() {
        return vector().shuffle();
    }

    @Override
    public IndexedSeq<T> slice(int from, int to) {
        return vector().slice(from, to);
    }

    @Override
    public Iterator<? extends IndexedSeq<T>> slideBy(Function<? super T, ?> function) {
        return vector().slideBy(function);
    }

    @Override
    public Iterator<? extends IndexedSeq<T>> sliding(int size, int step) {
        return vector().sliding(size, step);
    }

    @Override
    public Iterator<? extends IndexedSeq<T>> sliding(int size) {
        return vector().sliding(size);
    }

    @Override
    public <U> IndexedSeq<T> sortBy(Comparator<? super U> order, Function<? super T, ? extends U> function) {
        return vector().sortBy(order, function);
    }

    @Override
    public <U extends Comparable<? super U>> IndexedSeq<T> sortBy(Function<? super T, ? extends U> function) {
        return vector().sortBy(function);
    }

    @Override
    public IndexedSeq<T> sorted() {
        return vector().sorted();
    }

    @Override
    public IndexedSeq<T> sorted(Comparator<? super T> order) {
        return vector().sorted(order);
    }

    @Override
    public Tuple2<? extends IndexedSeq<T>, ? extends IndexedSeq<T>> span(Predicate<? super T> predicate) {
        return vector().span(predicate);
    }

    @Override
    public Tuple2<? extends Seq<T>, ? extends Seq<T>> splitAtInclusive(Predicate<? super T> predicate) {
        return vector().splitAtInclusive(predicate);
    }

    @Override
    public Tuple2<? extends Seq<T>, ? extends Seq<T>> splitAt(int count) {
        return vector().splitAt(count);
    }

    @Override
    public Tuple2<? extends Seq<T>, ? extends Seq<T>> splitAt(Predicate<? super T> predicate) {
        return vector().splitAt(predicate);
    }

    @Override
    public String stringPrefix() {
        return vector().stringPrefix();
    }

    @Override
    public IndexedSeq<T> subSequence(int from, int to) {
        return vector().subSequence(from, to);
    }

    @Override
    public IndexedSeq<T> subSequence(int from) {
        return vector().subSequence(from);
    }

    @Override
    public Option<? extends IndexedSeq<T>> tailOption() {
        return vector().tailOption();
    }

    @Override
    public IndexedSeq<T> tail() {
        return vector().tail();
    }

    @Override
    public IndexedSeq<T> takeRightUntil(Predicate<? super T> predicate) {
        return vector().takeRightUntil(predicate);
    }

    @Override
    public IndexedSeq<T> takeRightWhile(Predicate<? super T> predicate) {
        return vector().takeRightWhile(predicate);
    }

    @Override
    public IndexedSeq<T> takeRight(int count) {
        return vector().takeRight(count);
    }

    @Override
    public IndexedSeq<T> takeUntil(Predicate<? super T> predicate) {
        return vector().takeUntil(predicate);
    }

    @Override
    public IndexedSeq<T> takeWhile(Predicate<? super T> predicate) {
        return vector().takeWhile(predicate);
    }

    @Override
    public IndexedSeq<T> take(int count) {
        return vector().take(count);
    }

    @Override
    public <T1, T2, T3> Tuple3<? extends IndexedSeq<T1>, ? extends IndexedSeq<T2>, ? extends IndexedSeq<T3>> unzip3(
            Function<? super T, Tuple3<? extends T1, ? extends T2, ? extends T3>> function) {
        return vector().unzip3(function);
    }

    @Override
    public <T1, T2> Tuple2<? extends IndexedSeq<T1>, ? extends IndexedSeq<T2>> unzip(
            Function<? super T, Tuple2<? extends T1, ? extends T2>> function) {
        return vector().unzip(function);
    }

    @Override
    public IndexedSeq<T> update(int index, T element) {
        return vector().update(index, element);
    }

    @Override
    public IndexedSeq<T> update(int index, Function<? super T, ? extends T> function) {
        return vector().update(index, function);
    }

    @Override
    public <U> IndexedSeq<Tuple2<T, U>> zipAll(Iterable<? extends U> elements, T ownFiller, U otherFiller) {
        return vector().zipAll(elements, ownFiller, otherFiller);
    }

    @Override
    public IndexedSeq<Tuple2<T, Integer>> zipWithIndex() {
        return vector().zipWithIndex();
    }

    @Override
    public <U> IndexedSeq<U> zipWithIndex(BiFunction<? super T, ? super Integer, ? extends U> function) {
        return vector().zipWithIndex(function);
    }

    @Override
    public <U, R> IndexedSeq<R> zipWith(
            Iterable<? extends U> elements, BiFunction<? super T, ? super U, ? extends R> function) {
        return vector().zipWith(elements, function);
    }

    @Override
    public <U> IndexedSeq<Tuple2<T, U>> zip(Iterable<? extends U> elements) {
        return vector().zip(elements);
    }
}
