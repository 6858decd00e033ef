import pypdf

import gridrel
from tests.drawing.test_outline import bushy


def pages(project, path, **options):
    gridrel.write_report(project, path, sections=["diagram"], **options)
    texts = (" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)
    return [text for text in texts if "Outline of" in text]


def test_a_large_network_gets_a_page_for_each_feeder_with_its_table(tmp_path):
    project = bushy(0, 45, feeders=2, spans=4)
    found = pages(project, tmp_path / "r.pdf")
    assert len(found) == 2
    for feeder, text in zip(("L0.0", "L1.0"), found, strict=True):
        assert f"Outline of feeder {feeder}" in text and "The others (41)" in text
        assert "analytic" not in text
    (alone,) = pages(gridrel.only_feeders(project, ["L1.0"]), tmp_path / "one.pdf")
    assert "Outline of feeder L1.0" in alone


def test_a_method_that_traces_nothing_borrows_the_shares_and_says_so(tmp_path):
    (text,) = pages(bushy(0, 40, spans=8), tmp_path / "r.pdf", method="non-sequential", settings={"years": 100})
    assert "by the analytic method" in text


def test_a_small_network_keeps_its_one_line(rbts2, tmp_path):
    assert not pages(rbts2, tmp_path / "r.pdf")
