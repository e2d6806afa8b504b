package dev.weir.browser;

import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The inspector's picture of selectors over several tables. */
class JoinGraphPageTest {
    record User(int id, String name) {}

    record Issue(int id, int parent, int owner, List<String> labels) {}

    record Db(Entities<Integer, User> users, Entities<Integer, Issue> issues, String label) {}

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static final Db FIRST = new Db(
            Entities.of(List.of(new User(1, "Ada")), User::id),
            Entities.of(List.of(new Issue(1, 0, 1, List.of("bug"))), Issue::id),
            "bug");

    private final TimeTravel<Db, Issue> history = TimeTravel.of(Db.class, Issue.class);

    @AutoClose
    private final Store<Db, Issue> store = Store.builder(
                    FIRST, (Db db, Issue issue) -> new Db(db.users, db.issues.put(issue.id, issue), db.label))
            .plugin(history)
            .build();

    private void subscribe() {
        var issues = selectEntities(Db::issues);
        var byOwner = selectEntities((Entities<Integer, Issue> table) -> table).groupBy(Issue::owner);
        Stream.<Function<Db, ?>>of(
                        issues.join(Db::users, Issue::owner, (issue, user) -> user.name)
                                .named("owners"),
                        issues.join(issues, Issue::parent, (issue, parent) -> parent.id)
                                .named("parents"),
                        selectEntities(Db::users)
                                .leftJoin(byOwner.over(Db::issues).countEach(), User::id, (user, count) -> count),
                        issues.groupByEach(Issue::labels).groupFrom(Db::label))
                .forEach(selector -> store.select(selector).subscribe());
    }

    /** The edges that end at the box. */
    private static Locator edgesTo(Page page, String label) {
        String id = page.locator("g[data-label='" + label + "']").getAttribute("data-id");
        return page.locator("path[data-ends$=' " + id + "']");
    }

    @Test
    void eachNodeWithTwoInputsHasTwoEdgesThatCanBeToldApart() {
        Page page = CHROMIUM.open(Inspector.start(history).uri());
        page.setViewportSize(1500, 900);
        subscribe();
        store.dispatch(new Issue(2, 1, 1, List.of("bug", "docs")));

        page.locator(".row[data-id='1']").click();
        page.locator("[data-tab=selectors]").click();
        page.getByLabel("Only what ran").uncheck();

        expect(page.locator("g.emitted")).hasCount(4);
        expect(page.locator("g[data-label='state.users']")).isVisible();
        photograph(page, "inspector-joins");
        assertThat(page.locator("g .label").allTextContents())
                .containsExactlyInAnyOrder(
                        "state.issues",
                        "state.users",
                        "state.label",
                        "issues table",
                        "users table",
                        "owners",
                        "parents",
                        "part",
                        "groupBy",
                        "countEach",
                        "leftJoin",
                        "groupByEach",
                        "groupFrom");
        expect(page.locator("tr", new Page.LocatorOptions().setHasText(Pattern.compile("^countEach"))))
                .containsText("groupBychanged");
        for (String label : List.of("owners", "parents", "leftJoin", "groupFrom")) {
            expect(edgesTo(page, label)).hasCount(2);
            assertThat(edgesTo(page, label).all())
                    .as(label)
                    .map(edge -> edge.getAttribute("d"))
                    .doesNotHaveDuplicates();
        }
        assertThat(CHROMIUM.problems).isEmpty();
    }
}
