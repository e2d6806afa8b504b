package dev.weir.examples.board;

import static dev.weir.selectors.Selectors.selectEntities;

import dev.weir.selectors.Selector;
import java.util.List;

/** Everybody, in the order of joining, with the number of their tasks. */
record People(List<Member> people) {
    record Member(String id, String name, int count) {}

    /** It joins the counts and not the groups, so editing a task's text leaves it alone. */
    static final Selector<Board, People> ALL = selectEntities(Board::people)
            .leftJoin(
                    Indexes.BY_ASSIGNEE.over(Board::tasks).countEach(),
                    Person::id,
                    (person, count) -> new Member(person.id(), person.name(), count.getOrElse(0)))
            .andThen(members -> new People(members.values()));
}
