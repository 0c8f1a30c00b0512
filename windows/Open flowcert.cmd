@echo off
title flowcert

rem The settings are kept in this folder. Unlike cd, pushd also reaches one on a network share.
pushd "%~dp0"

if not exist "program\flowcert.exe" (
  echo Unpack the zip first: right-click it, and choose Extract All. Then open this file from the new folder.
  pause
  exit /b 2
)

"program\flowcert.exe" serve %*
if errorlevel 1 pause
