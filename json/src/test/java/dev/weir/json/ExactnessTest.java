package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weir.json.text.JsonText;
import dev.weir.selectors.Entities;
import io.vavr.collection.Vector;
import java.io.File;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class ExactnessTest {
    record Box<T>(T item) {}

    private static <T> T roundTrip(TypeReference<Box<T>> type, T item) {
        var json = StateJson.of(type);
        return json.fromJson(json.toJson(new Box<>(item))).item();
    }

    private static <T> void assertComesBack(TypeReference<Box<T>> type, T item) {
        assertThat(roundTrip(type, item)).isEqualTo(item);
    }

    private static <T> void assertRefused(TypeReference<Box<T>> type, T item, String words) {
        assertThatThrownBy(() -> roundTrip(type, item))
                .isInstanceOf(StateJsonException.class)
                .hasMessageStartingWith("writing JSON at /item")
                .hasMessageContaining(words);
    }

    /** Only its owner is written. */
    static class Purse {
        private final String owner;
        private final int coins;
        transient int cache;

        @JsonCreator
        Purse(@JsonProperty("owner") String owner) {
            this(owner, 0);
        }

        Purse(String owner, int coins) {
            this.owner = owner;
            this.coins = coins;
        }

        public String getOwner() {
            return owner;
        }

        int coins() {
            return coins;
        }
    }

    private static final TypeReference<Box<Purse>> PURSE = new TypeReference<>() {};

    @Test
    void aClassWithoutEqualsIsComparedByItsFields() {
        Purse empty = new Purse("ann");
        empty.cache = 7;

        assertThat(roundTrip(PURSE, empty).coins()).isZero();
        assertRefused(PURSE, new Purse("ann", 5), "/item/coins");
        assertRefused(PURSE, new Purse("ann") {}, "would come back as Purse");
    }

    @Test
    void aPatchChecksTheObjectsThatItPassesThrough() {
        var json = StateJson.of(PURSE);
        var before = new Box<>(new Purse("ann"));

        assertThat(json.diff(before, new Box<>(new Purse("bob")))
                        .get(0)
                        .get("path")
                        .asString())
                .isEqualTo("/item/owner");
        assertThatThrownBy(() -> json.diff(before, new Box<>(new Purse("ann", 5))))
                .hasMessageContaining("/item/coins");
        assertThatThrownBy(() ->
                        json.apply(new Box<>(new Purse("ann", 5)), json.diff(before, new Box<>(new Purse("bob")))))
                .hasMessageContaining("/item/coins");
    }

    @Test
    void oneBadRowOfALargeCollectionIsFound() {
        Vector<Purse> purses = Vector.range(0, 2_000).map(i -> new Purse("p" + i, i == 1_500 ? 1 : 0));

        assertRefused(new TypeReference<Box<Vector<Purse>>>() {}, purses, "/item/1500/coins");
        assertRefused(
                new TypeReference<Box<io.vavr.collection.Map<String, Purse>>>() {},
                purses.toMap(Purse::getOwner, purse -> purse),
                "/item/p1500/coins");
    }

    static final class Ticket {
        public final int id;
        private final String seat;
        private int hash;

        @JsonCreator
        Ticket(@JsonProperty("id") int id) {
            this(id, null);
        }

        Ticket(int id, String seat) {
            this.id = id;
            this.seat = seat;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Ticket ticket && ticket.id == id;
        }

        @Override
        public int hashCode() {
            hash = hash == 0 ? id + 1 : hash;
            return hash;
        }

        @Override
        public String toString() {
            return id + seat;
        }
    }

    @Test
    void equalsExcusesACacheButNotALostField() {
        Ticket hashed = new Ticket(1);
        hashed.hashCode();

        assertComesBack(new TypeReference<Box<Ticket>>() {}, hashed);
        assertRefused(new TypeReference<Box<Ticket>>() {}, new Ticket(1, "A4"), "/item/seat");
    }

    record Drifting(int number) {
        Drifting {
            number++;
        }
    }

    @Test
    void aRecordWhoseConstructorChangesItsValuesIsRefused() {
        var json = StateJson.of(Drifting.class);

        assertThatThrownBy(() -> json.diff(new Drifting(1), new Drifting(2)))
                .hasMessageContainingAll("at /number", "constructor");
    }

    @Test
    void theJdksTypesAreJudgedValueByValue() {
        TypeReference<Box<java.sql.Timestamp>> stamps = new TypeReference<>() {};
        TypeReference<Box<Pattern>> patterns = new TypeReference<>() {};
        TypeReference<Box<File>> files = new TypeReference<>() {};

        assertComesBack(stamps, new java.sql.Timestamp(1_234));
        assertRefused(stamps, java.sql.Timestamp.from(Instant.ofEpochSecond(1, 1_000)), "Timestamp");
        assertRefused(new TypeReference<Box<Date>>() {}, new java.sql.Timestamp(0), "come back as Date");
        assertThat(roundTrip(patterns, Pattern.compile("(?i)a"))).hasToString("(?i)a");
        assertRefused(patterns, Pattern.compile("a", Pattern.DOTALL), "Pattern");
        assertComesBack(files, new File("a").getAbsoluteFile());
        assertRefused(files, new File("a"), "File");
        assertComesBack(new TypeReference<Box<int[][]>>() {}, new int[][] {{1}, {}});
        assertComesBack(new TypeReference<Box<byte[]>>() {}, new byte[] {-1, 2});
        assertComesBack(new TypeReference<Box<Set<String>>>() {}, Set.of("a", "b", "c", "d"));
        assertComesBack(new TypeReference<Box<EnumSet<DayOfWeek>>>() {}, EnumSet.of(DayOfWeek.MONDAY));
        assertComesBack(new TypeReference<Box<TimeZone>>() {}, TimeZone.getTimeZone("Asia/Tokyo"));
        assertComesBack(new TypeReference<Box<Charset>>() {}, StandardCharsets.UTF_8);
        assertComesBack(new TypeReference<Box<JsonNode>>() {}, JsonText.parse("[0.10000000000000000001, -0.0, 1.50]"));
    }

    record Person(String name) {
        public String getName() {
            return "Dear " + name;
        }
    }

    /** Read by way of a mutable helper, as generated classes are. */
    static final class Generated {
        private final String title;
        private final Vector<Person> people;

        Generated(String title, Vector<Person> people) {
            this.title = title;
            this.people = people;
        }

        static final class Fields {
            public String title;
            public Vector<Person> people;
        }

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Generated of(Fields fields) {
            return new Generated(fields.title, fields.people);
        }

        @JsonProperty
        String title() {
            return title;
        }

        @JsonProperty
        Vector<Person> people() {
            return people;
        }
    }

    @Test
    void ordinaryValuesComeBack() {
        String cut = "🌱🌱".substring(1, 3);

        assertComesBack(new TypeReference<Box<Person>>() {}, new Person("Ann"));
        assertComesBack(
                new TypeReference<Box<Map<Locale, Locale>>>() {},
                Map.of(Locale.ROOT, Locale.ROOT, Locale.UK, Locale.UK));
        assertComesBack(new TypeReference<Box<URI>>() {}, URI.create(""));
        assertComesBack(new TypeReference<Box<Map<String, String>>>() {}, Map.of(cut, cut, cut + "a", "é🌱"));
        assertComesBack(
                new TypeReference<Box<io.vavr.collection.Map<String, Long>>>() {},
                io.vavr.collection.HashMap.of(cut, 1L));
    }

    @Test
    void aGeneratedClassComesBackAndIsPatchedByItsProperties() {
        var json = StateJson.of(Generated.class);
        Generated before = new Generated("a", Vector.of(new Person("Ann")));
        JsonNode patch = json.diff(before, new Generated("b", before.people()));

        assertThat(json.fromJson(json.toJson(before)).people()).isEqualTo(before.people());
        assertThat(patch.get(0).get("path").asString()).isEqualTo("/title");
        assertThat(json.apply(before, patch).people()).isSameAs(before.people());
    }

    @SuppressWarnings("ArrayRecordComponent") // An array has a reader of its own.
    record Floats(float one, List<Float> list, float[] array) {}

    @Test
    void aFloatIsRoundedOnce() {
        float awkward = Float.intBitsToFloat(0x15AE43FD);
        var json = StateJson.of(Floats.class);
        Floats before = new Floats(0, List.of(), new float[0]);
        Floats after = new Floats(awkward, List.of(awkward), new float[] {awkward});

        assertThat((float) Double.parseDouble(Float.toString(awkward))).isNotEqualTo(awkward);
        assertThat(List.of(json.fromJson(json.toJson(after)), json.apply(before, json.diff(before, after))))
                .allSatisfy(read -> assertThat(List.of(read.one(), read.list().get(0), read.array()[0]))
                        .containsOnly(awkward));
    }

    /** Equal by its id alone. */
    static final class Account {
        public final int id;
        public java.sql.Timestamp opened;
        private final long balance;
        private final AtomicReference<String> label = new AtomicReference<>();

        @JsonCreator
        Account(@JsonProperty("id") int id, @JsonProperty("opened") java.sql.Timestamp opened) {
            this(id, opened, 100);
        }

        Account(int id, java.sql.Timestamp opened, long balance) {
            this.id = id;
            this.opened = opened;
            this.balance = balance;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Account account && account.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }

        @Override
        public String toString() {
            return label.updateAndGet(known -> known != null ? known : id + ": " + balance);
        }
    }

    @Test
    void equalityByAnIdHidesNoChangedField() {
        TypeReference<Box<Account>> accounts = new TypeReference<>() {};
        Account labelled = new Account(1, null);

        assertThat(labelled).hasToString("1: 100");
        assertComesBack(accounts, labelled);
        assertRefused(accounts, new Account(1, null, 500), "/item/balance");
        assertRefused(accounts, new Account(1, java.sql.Timestamp.from(Instant.ofEpochSecond(1, 1))), "/item/opened");
    }

    record Login(String name) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Login login && login.name.equalsIgnoreCase(name);
        }

        @Override
        public int hashCode() {
            return name.toLowerCase(Locale.ROOT).hashCode();
        }
    }

    @Test
    void aTablesKeyThatGivesWayToAnEqualOneIsPatched() {
        var json = StateJson.of(new TypeReference<Entities<Login, Integer>>() {});
        var before = Vector.range(0, 20)
                .foldLeft(Entities.<Login, Integer>empty(), (table, n) -> table.put(new Login("user" + n), n));
        var after = before.remove(new Login("user3"))
                .putBefore(new Login("new"), -1, new Login("user1"))
                .remove(new Login("user7"))
                .putBefore(new Login("USER7"), 70, new Login("user8"))
                .remove(new Login("user19"))
                .put(new Login("USER19"), 19);
        JsonNode patch = json.diff(before, after);

        assertThat(patch).hasSize(6);
        assertThat(json.toTree(json.apply(before, patch))).isEqualTo(json.toTree(after));
        assertThat(StateJson.applyPatch(json.toTree(before), patch)).isEqualTo(json.toTree(after));
    }

    @Test
    void aWrappedMapThatIgnoresCaseIsRefused() {
        TypeReference<Box<Map<String, Integer>>> maps = new TypeReference<>() {};
        Map<String, Integer> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(Map.of("1", 1, "Accept", 2));
        Map<String, Integer> wrapped = Collections.unmodifiableMap(headers);

        assertComesBack(maps, Map.of("a", 1, "A", 2));
        assertRefused(maps, wrapped, "ignores the case");
        assertThatThrownBy(() -> StateJson.of(maps).diff(new Box<>(Map.of()), new Box<>(wrapped)))
                .hasMessageContaining("ignores the case");
    }
}
