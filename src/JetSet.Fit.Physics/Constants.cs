namespace JetSet.Fit.Physics;

/// <summary>Physical constants in cgs units (CODATA 2018; IAU 2015 for the Sun and the parsec).</summary>
internal static class Constants
{
    public const double SpeedOfLight = 2.99792458e10;
    public const double Planck = 6.62607015e-27;
    public const double Boltzmann = 1.380649e-16;
    public const double StefanBoltzmann = 5.670374419e-5;
    public const double Gravitation = 6.67430e-8;
    public const double ElectronCharge = 4.803204712570263e-10;
    public const double ElectronMass = 9.1093837015e-28;
    public const double ProtonMass = 1.67262192369e-24;
    public const double ThomsonCrossSection = 6.6524587321e-25;
    public const double ElectronVolt = 1.602176634e-12;
    public const double SolarMass = 1.988409870698051e33;
    public const double Parsec = 3.0856775814913673e18;
    public const double Day = 86400;

    /// <summary>The frequency of a photon of 1 keV.</summary>
    public const double HzPerKeV = 1e3 * ElectronVolt / Planck;

    public const double HzPerEv = ElectronVolt / Planck;

    /// <summary>Today's temperature of the CMB, in K (Fixsen 2009).</summary>
    public const double CmbTemperature = 2.7255;

    /// <summary>m c², in erg.</summary>
    public const double ElectronRestEnergy = ElectronMass * SpeedOfLight * SpeedOfLight;

    /// <summary>M c², in erg.</summary>
    public const double ProtonRestEnergy = ProtonMass * SpeedOfLight * SpeedOfLight;

    /// <summary>The largest share of a charged pion's energy that its own neutrino takes.</summary>
    public const double PionNeutrinoShare = 0.427;

    /// <summary>The frequency at which ε = hν/(m c²) is 1, in Hz.</summary>
    public const double ComptonFrequency = ElectronRestEnergy / Planck;

    /// <summary>
    /// An electron's synchrotron light is centred on this times B γ², in Hz (Tavecchio, Maraschi &amp; Ghisellini
    /// 1998).
    /// </summary>
    public const double TypicalHzPerGauss = 3.7e6;

    /// <summary>3e/(4π m c). An electron's critical synchrotron frequency is this times B γ².</summary>
    public const double SynchrotronHzPerGauss = 3 * ElectronCharge / (4 * Math.PI * ElectronMass * SpeedOfLight);

    /// <summary>√3 e³/(m c²). An electron's synchrotron power for each Hz is this times B S(x).</summary>
    public const double SynchrotronPowerPerGauss =
        SquareRootOf3 * ElectronCharge * ElectronCharge * ElectronCharge / ElectronRestEnergy;

    /// <summary>The Eddington luminosity of one solar mass, in erg/s.</summary>
    public const double EddingtonPerSolarMass = 1.26e38;

    private const double SquareRootOf3 = 1.7320508075688772;
}
