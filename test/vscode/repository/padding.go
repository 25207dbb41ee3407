package main

const Padding = 4
