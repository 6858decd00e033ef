"""What a reader must know before trusting the figures. Only a recommendation comes before it in a report."""

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.report.content import Bullets, Section
from gridrel.report.subject import Subject
from gridrel.views.field_labels import labelled

# So that the summary still starts on the first page.
_MOST_SHOWN = 7


def _sentence(finding: Finding) -> str:
    return f"{finding.place[0].upper()}{finding.place[1:]}: {finding.message}" if finding.place else finding.message


def caveats(subject: Subject, has_findings_section: bool) -> Section:
    findings = subject.findings_so_far
    shown = findings[:_MOST_SHOWN] if has_findings_section else findings
    sentences = [_sentence(labelled(finding)) for finding in shown]
    if len(findings) > len(shown):
        sentences.append(tr("The findings in the data list {count} more.", count=len(findings) - len(shown)))
    return Section(tr("Before you rely on these figures"), [Bullets(sentences)] if sentences else [])
