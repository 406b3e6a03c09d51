#!/usr/bin/env node
import { Command } from "commander";
import { addServeCommand } from "./serve.ts";

const program = new Command("stickpoint").description("An envelope workstation");
addServeCommand(program);
await program.parseAsync();
