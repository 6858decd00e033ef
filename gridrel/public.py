"""Every public name, gathered. The package hands them out when first asked."""

from gridrel.api import (
    adequacy,
    batch,
    calibrate,
    check,
    compare,
    compare_methods,
    endurance,
    faults,
    feeders,
    flow,
    history,
    islands,
    load,
    load_outages,
    load_profile,
    microgrids,
    only_feeders,
    place,
    plan,
    resilience,
    run,
    save,
    security,
    sensitivity,
    size,
    suggest_settings,
    to_networkx,
    transient,
    undo_repairs,
    with_alternative,
    write_diagram,
    write_report,
)
from gridrel.core.dynamics.trace import Transient
from gridrel.core.editing.gaps import fill_gaps
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.model.elements import (
    Bus,
    Capacitor,
    ComponentType,
    Converter,
    Device,
    Feeder,
    Generator,
    Line,
    Load,
    Microgrid,
    Note,
    Source,
    Transformer,
)
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.plan_data import CandidateTie, Hardening
from gridrel.core.model.project import Project
from gridrel.core.model.protection_fields import Curve
from gridrel.core.model.repairs import Repair
from gridrel.core.model.settings import Settings
from gridrel.core.model.study_data import (
    CommonCause,
    Contingency,
    DamageFunction,
    LoadLevel,
    Outage,
    Profile,
    Relay,
    RiverTransition,
    Target,
)
from gridrel.core.planning.calibration import Calibration
from gridrel.core.planning.comparison import Comparison
from gridrel.core.planning.grading.suggest import Suggestion
from gridrel.core.planning.history import History
from gridrel.core.planning.method_comparison import MethodComparison
from gridrel.core.planning.microgrids import MicrogridStudy
from gridrel.core.planning.placement.search import Placement
from gridrel.core.planning.plans.result import Plan
from gridrel.core.planning.sensitivity import Sensitivity
from gridrel.core.planning.sizing.result import Sizing
from gridrel.core.results.adequacy import Adequacy
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.results.feeder_list import FeederList
from gridrel.core.results.resilience import Resilience
from gridrel.core.results.result import Result
from gridrel.core.results.security import Security
from gridrel.core.results.survival import IslandStudy
from gridrel.core.stochastic.equivalents import equivalent
from gridrel.core.studies.endurance import EnduranceStudy
from gridrel.io.batch import BatchItem

__all__ = [
    "Adequacy",
    "BatchItem",
    "Bus",
    "Calibration",
    "CandidateTie",
    "Capacitor",
    "CommonCause",
    "Comparison",
    "ComponentType",
    "Contingency",
    "Converter",
    "Curve",
    "DamageFunction",
    "Device",
    "EnduranceStudy",
    "FaultLevels",
    "Feeder",
    "FeederList",
    "Finding",
    "Generator",
    "Hardening",
    "History",
    "InputError",
    "IslandStudy",
    "Line",
    "Load",
    "LoadLevel",
    "MethodComparison",
    "Microgrid",
    "MicrogridStudy",
    "Note",
    "Outage",
    "Placement",
    "Plan",
    "PowerFlow",
    "Profile",
    "Project",
    "Relay",
    "Repair",
    "Resilience",
    "Result",
    "RiverTransition",
    "Security",
    "Sensitivity",
    "Settings",
    "Sizing",
    "Source",
    "Suggestion",
    "Target",
    "Transformer",
    "Transient",
    "adequacy",
    "batch",
    "calibrate",
    "check",
    "compare",
    "compare_methods",
    "endurance",
    "equivalent",
    "faults",
    "feeders",
    "fill_gaps",
    "flow",
    "history",
    "islands",
    "load",
    "load_outages",
    "load_profile",
    "microgrids",
    "only_feeders",
    "place",
    "plan",
    "resilience",
    "run",
    "save",
    "security",
    "sensitivity",
    "size",
    "suggest_settings",
    "to_networkx",
    "transient",
    "undo_repairs",
    "with_alternative",
    "write_diagram",
    "write_report",
]
