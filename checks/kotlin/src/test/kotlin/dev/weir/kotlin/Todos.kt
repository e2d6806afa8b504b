package dev.weir.kotlin

import dev.weir.selectors.Entities
import dev.weir.selectors.Selectors.createSelector
import dev.weir.selectors.Selectors.selectEntities
import dev.weir.store.Lens
import dev.weir.store.Reducers

data class Todo(val id: Long, val title: String, val isDone: Boolean = false)

data class App(val todos: Entities<Long, Todo> = Entities.empty(), val query: String = "")

sealed interface Action
data class Add(val todo: Todo) : Action
data class Finish(val id: Long) : Action
data class Search(val text: String) : Action
data object Clear : Action

val TODOS = Lens.of(App::todos) { app, todos -> app.copy(todos = todos) }
val QUERY = Lens.of(App::query) { app, query -> app.copy(query = query) }
val DONE = Lens.of(Todo::isDone) { todo, done -> todo.copy(isDone = done) }

val reducer = Reducers.handlers(App::class.java, Action::class.java)
    .on(Add::class.java, TODOS) { todos, add -> todos.put(add.todo.id, add.todo) }
    .on(Finish::class.java) { app, finish -> TODOS.then(Lens.row(finish.id)).then(DONE).set(app, true) }
    .on(Search::class.java, QUERY) { _, search -> search.text }
    .on(Clear::class.java) { _, _ -> App() }
    .exhaustive()

val openCount = selectEntities(TODOS).filter { !it.isDone }.count()
val heading = createSelector(openCount, QUERY) { open, query -> "$open open, looking for '$query'" }
