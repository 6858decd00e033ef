@echo off
rem Has this folder's GridRel open the user's .gridrel files.
reg add HKCU\Software\Classes\.gridrel /ve /d GridRel.Project /f
reg add HKCU\Software\Classes\GridRel.Project\DefaultIcon /ve /d "%~dp0gridrel.exe" /f
reg add HKCU\Software\Classes\GridRel.Project\shell\open\command /ve /d "\"%~dp0gridrel.exe\" \"%%1\"" /f
