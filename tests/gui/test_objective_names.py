def test_the_objective_is_named_as_the_results_name_it(user):
    user.open("example:rbts2")
    user.space.show_panel(user.space.plan)
    objective = user.space.plan.form.editors["plan_objective"]
    for names, titles in (("aneel", ["FEC", "DEC"]), ("ieee", ["SAIFI", "SAIDI"])):
        user.document.set_setting("index_names", names)
        assert [objective.itemText(objective.findData(name)) for name in ("saifi", "saidi")] == titles
