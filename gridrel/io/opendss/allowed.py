"""What a script may ask of the engine, sorted from OpenDSS's own lists of classes, commands and options.

A script can write files, start programs and load libraries, so whatever is not named here is never passed on.
"""

IMPORTED_CLASSES = (
    *("vsource", "line", "transformer", "autotrans", "reactor", "capacitor", "load", "generator", "pvsystem"),
    *("storage", "isource", "indmach012", "relay", "recloser", "fuse", "swtcontrol", "energymeter"),
)
DEVICE_CLASSES = ("relay", "recloser", "fuse", "swtcontrol")
# A missing file of these need not stop the import.
SHAPE_CLASSES = ("loadshape", "tshape", "priceshape", "spectrum")
DATA_CLASSES = (
    *("linecode", "xfmrcode", "wiredata", "cndata", "tsdata", "linegeometry", "linespacing", "tcc_curve"),
    *("growthshape", "xycurve", "sensor", *SHAPE_CLASSES),
)
# They act while OpenDSS solves, and the project keeps the state that they leave.
CONTROL_CLASSES = (
    *("regcontrol", "capcontrol", "invcontrol", "expcontrol", "storagecontroller", "gendispatcher"),
    *("espvlcontrol", "upfccontrol"),
)
# OpenDSS solves with them, which shows how much the project lacks without them.
UNMODELLED_CLASSES = ("vccs", "upfc", "vsconverter")
BUILT_CLASSES = (*IMPORTED_CLASSES, *DATA_CLASSES, *CONTROL_CLASSES, *UNMODELLED_CLASSES)
# The last three are of versions of OpenDSS that the engine does not follow.
UNBUILT_CLASSES = ("fault", "dynamicexp", "gicsource", "gicline", "gictransformer", "windgen", "generic5", "fmonitor")

MODEL_PROPERTIES = {"usermodel", "userdata", "shaftmodel", "shaftdata", "dynadll", "dynadata", "dynamiceq", "dynout"}
OUTPUT_PROPERTIES = {"debugtrace", "memorymapping"}
FILE_PROPERTIES = {"csvfile", "pqcsvfile", "sngfile", "dblfile"}

SWITCHING_COMMANDS = {"open", "close", "enable", "disable"}
PASSED_COMMANDS = {
    *SWITCHING_COMMANDS,
    *("calcvoltagebases", "setkvbase", "setbusxy", "makebuslist", "reprocessbuses", "setloadandgenkv"),
    *("reconductor", "remove"),
}
# They report, draw or keep house: the circuit is the same without them.
OUTPUT_COMMANDS = {
    *("save", "show", "plot", "reset", "dump", "help", "quit", "?", "panel", "sample", "about", "buildy", "get"),
    *("init", "export", "fileedit", "voltages", "currents", "powers", "seqvoltages", "seqcurrents", "seqpowers"),
    *("losses", "phaselosses", "cktlosses", "formedit", "totals", "classes", "userclasses", "zsc", "zsc10", "zsc012"),
    *("zscrefresh", "ysc", "puvoltages", "varvalues", "varnames", "interpolate", "alignfile", "top", "rotate"),
    *("vdiff", "summary", "di_plot", "comparecases", "yearlycurves", "visualize", "closedi", "addbusmarker", "uuids"),
    *("cvrtloadshapes", "nodediff", "pstcalc", "variable", "clearbusmarkers", "relcalc", "cleanup", "nodelist"),
    *("calcincmatrix", "calcincmatrix_o", "refine_buslevels", "calclaplacian", "exportoverloads", "totalpowers"),
    *("exportvviolations", "allpceatbus", "allpdeatbus", "giscoords", "comhelp", "wait", "_showcontrolqueue"),
}

PASSED_OPTIONS = {
    *("defaultbasefrequency", "basefrequency", "voltagebases", "earthmodel", "allowduplicates", "longlinecorrection"),
    *("loadmult", "genmult", "year", "%growth", "allocationfactors", "cfactors", "numallociterations", "zonelock"),
    *(
        "maxcontroliter",
        "maxiterations",
        "miniterations",
        "tolerance",
        "algorithm",
        "neglectloady",
    ),
    *("cktmodel", "pricesignal"),
}
# The engine only ever solves one moment, so these are noted instead.
TIME_OPTIONS = {"mode", "number", "hour", "time", "sec", "stepsize", "h"}
OUTPUT_OPTIONS = {
    *("editor", "tracecontrol", "demandinterval", "diverbose", "casename", "nodewidth", "log", "recorder", "querylog"),
    *("overloadreport", "voltexceptionreport", "showexport", "showreports", "daisysize", "registryupdate", "bus"),
    *("terminal", "sampleenergymeters", "dssvisualizationtool", "eventlogdefault", "concatenatereports", "trapezoidal"),
    *("normvminpu", "normvmaxpu", "emergvminpu", "emergvmaxpu", "ueweight", "lossweight", "ueregs", "lossregs"),
}
