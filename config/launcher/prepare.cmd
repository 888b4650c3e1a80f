@echo off
rem Finds a 64-bit Python 3.11 or later, and runs the launcher with it. The argument is run or test.
setlocal
set PYTHON=
for %%P in ("py -3" "python" "py -3.13" "py -3.12" "py -3.11" ".venv\Scripts\python") do call :consider %%P
if defined PYTHON goto found
rem The message is in a file of its own, because cmd misreads a script that has Cyrillic in it.
chcp 65001 >nul
type config\launcher\no-python.txt
exit /b 1

:found
%PYTHON% -m config.launcher %1
exit /b %ERRORLEVEL%

:consider
if defined PYTHON exit /b
call :try %1
rem Only a Python that suits ends with 42. Status 0 could also come from something that is no Python at all.
if %ERRORLEVEL%==42 set "PYTHON=%~1"
exit /b

rem A routine of its own, because a Python that is a batch file, as pyenv's is, never returns to the next line.
:try
%~1 -c "import sys; sys.exit(42 * (sys.version_info >= (3, 11) and sys.maxsize > 2**32))" >nul 2>nul
exit /b %ERRORLEVEL%
