package dev.weir.selectors.cache;

import java.util.Comparator;
import java.util.Objects;
import java.util.TreeSet;

/**
 * An eviction order in which recording a use takes no lock.
 *
 * <p>A use only writes a stamp into the member. The members stay sorted by the stamp that they had when they were last
 * filed, and {@link #removeOldest} files the front member again for as long as its stamp has moved. On one thread that
 * is exact LRU. Racing uses may lose a stamp, which can only change who is evicted.
 *
 * <p>The owner guards every method but {@link #touch} with one lock.
 */
public final class RecencyOrder<M extends RecencyOrder.Member> {
    private static final Comparator<Member> FILED =
            Comparator.<Member>comparingLong(member -> member.filedAt).thenComparingLong(member -> member.serial);

    private final TreeSet<M> members = new TreeSet<>(FILED);
    private long clock;
    private long serials;
    private long latestFiling;

    /** Something that can stand in one order. */
    public abstract static class Member {
        long usedAt;
        long filedAt;
        long serial;

        /** Creates a member that is in no order yet. */
        protected Member() {}
    }

    /** Marks the member as the most recently used. */
    public void touch(Member member) {
        long now = clock;
        if (member.usedAt != now) {
            member.usedAt = now + 1;
            clock = now + 1;
        }
    }

    /** Adds a member that is not in the order, as the most recently used. */
    public void add(M member) {
        // A stalled touch can set the clock back, which must not make newcomers look old.
        clock = Math.max(clock, latestFiling) + 1;
        member.usedAt = clock;
        member.serial = ++serials;
        file(member);
    }

    /** Removes the member if it is in the order. */
    public void remove(M member) {
        members.remove(member);
    }

    /** Removes and returns the least recently used member. */
    public M removeOldest() {
        // The bound ends the search even if other threads keep using every member.
        for (int refilings = members.size(); ; refilings--) {
            M oldest = Objects.requireNonNull(members.pollFirst());
            if (oldest.usedAt == oldest.filedAt || refilings == 0) {
                return oldest;
            }
            file(oldest);
        }
    }

    public int size() {
        return members.size();
    }

    public void clear() {
        members.clear();
    }

    private void file(M member) {
        member.filedAt = member.usedAt;
        latestFiling = Math.max(latestFiling, member.filedAt);
        members.add(member);
    }
}
