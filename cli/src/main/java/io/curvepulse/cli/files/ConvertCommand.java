package io.curvepulse.cli.files;

import picocli.CommandLine.Command;

@Command(name = "convert")
public final class ConvertCommand {}
