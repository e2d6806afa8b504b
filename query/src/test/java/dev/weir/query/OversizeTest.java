package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A response that can never be kept is reported once. */
class OversizeTest {
    private static final CacheOptions<Object, Object> NONE = CacheOptions.defaults();

    private final Logger logger = Logger.getLogger("dev.weir.query");
    private final List<String> logged = new ArrayList<>();

    @BeforeEach
    void listen() {
        logger.setFilter(entry -> !logged.add(entry.getLevel() + " " + entry.getMessage()));
    }

    @AfterEach
    void stopListening() {
        logger.setFilter(null);
    }

    @Test
    void moreEntitiesThanTheTypeKeeps() {
        Blog blog = new Blog(NONE, NONE.maxSize(2), NONE);
        blog.load("fits", post(1, "a"), post(2, "b"), post(1, "a"));
        assertThat(logged).isEmpty();

        blog.load("birds", post(1, "a"), post(2, "b"), post(3, "c"));
        blog.load("birds", post(1, "a"), post(2, "b"), post(3, "c"));

        assertThat(logged)
                .singleElement()
                .asString()
                .contains("WARNING query 'byTopic'", "type 'posts'", "maxSize of 2", "Raise that bound")
                .doesNotContain("birds");
    }

    @Test
    void entitiesThatAreTooHeavyTogether() {
        Blog blog = new Blog(NONE, NONE.maxWeight(5, (Post post) -> post.title().length()), NONE);

        blog.byTopic.put("birds", Vector.of(post(1, "owl"), post(2, "jay")));

        assertThat(logged).singleElement().asString().contains("type 'posts'", "maxWeight of 5");
    }

    @Test
    void aResponseThatIsTooHeavyForItsQuery() {
        Blog blog = new Blog(NONE, NONE, NONE.maxWeight(1, (Seq<Post> list) -> list.size()));

        blog.load("birds", post(1, "owl"), post(2, "jay"));

        assertThat(logged).singleElement().asString().contains("the query's maxWeight of 1");
    }

    @Test
    void aBoundOfZeroIsMeant() {
        new Blog(NONE.maxSize(0), NONE, NONE).load("birds", post(1, "owl"));

        assertThat(logged).isEmpty();
    }
}
